using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.Reading.Members;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace AttributeGrammars.Generator.Reading;

/// <summary>All that was read from one type. Like its parts, it compares by value and holds no symbol.</summary>
/// <param name="Model">The declarations and the rules, without their text.</param>
internal sealed record TypeReading(NodeType Model, TypeDeclarations Declarations, EquatableArray<RulesPart> Parts)
{
    /// <summary>Where its declaration names each of the types that are unresolved.</summary>
    public EquatableArray<UnresolvedName> Unresolved { get; init; }

    public IEnumerable<MethodReading> Methods => Parts.SelectMany(part => part.Methods).Select(placed => placed.Method);

    public IEnumerable<Finding> Findings => Declarations.Findings.Concat(Methods.SelectMany(method => method.Findings));

    /// <summary>The defect of a type whose declaration names a type that doesn't exist.</summary>
    public static string BrokenDeclaration(string type) => $"The declaration of {type} has an error.";
}

/// <summary>What a type says outside its rules methods.</summary>
/// <param name="Model">It has no rules yet.</param>
internal sealed record TypeDeclarations(NodeType Model, EquatableArray<Finding> Findings)
{
    /// <summary>False if the type is only being helped to compile, and belongs to no grammar.</summary>
    public bool IsNode { get; init; } = true;

    /// <summary>Whether a generated file can add a part to the type.</summary>
    public bool IsExtensible { get; init; } = true;

    /// <summary>Whether some partial member has to stay without a body, which stops a build before it shows what analyzers say.</summary>
    public bool StopsTheBuild { get; init; }

    /// <summary>The findings that explain such a stop.</summary>
    public IEnumerable<Finding> Blockers => StopsTheBuild ? Findings.Take(1) : [];

    /// <summary>The headers of marked partial members that are not in the model, which get throwing bodies.</summary>
    public EquatableArray<Stub> Stubs { get; init; }

    /// <summary>The members that derived types can reach only through a generated property.</summary>
    public EquatableArray<Accessor> Accessors { get; init; }

    public RecordMembers? Record { get; init; }

    /// <summary>Whether it names types that only another generator will declare.</summary>
    public bool HasUnresolvedTypes => UnresolvedTypes.Count > 0;

    /// <summary>Their names.</summary>
    public EquatableArray<string> UnresolvedTypes { get; init; }

    public EquatableArray<PlainNodeHolder> PlainNodes { get; init; }

    /// <summary>The directives that give a meaning to those types, after the project's extern aliases.</summary>
    public EquatableArray<Import> Usings { get; init; }

    /// <summary>The parts of the type that have rules.</summary>
    public EquatableArray<RulesOutline> Outlines { get; init; }
}

/// <param name="Accessors">Empty for a method.</param>
internal sealed record Stub(string Header, EquatableArray<string> Accessors);

/// <param name="IsObsolete">Whether the expression may only stand in obsolete code.</param>
internal sealed record Accessor(string Name, string Type, string Expression, bool IsObsolete);

/// <param name="Printed">What <c>PrintMembers</c> shows, or null if none is to be generated.</param>
/// <param name="Copied">What the copy constructor copies, or null if none is to be generated.</param>
internal sealed record RecordMembers(string Name, bool HasBase, EquatableArray<PrintedMember>? Printed, EquatableArray<StoredField>? Copied)
{
    public bool HasRequiredMembers { get; init; }

    /// <summary>Whether another generator may give it fields that <see cref="Copied"/> lacks.</summary>
    public bool MayHaveOtherFields { get; init; }
}

/// <param name="Value">An expression that a <c>StringBuilder</c> can append.</param>
internal sealed record PrintedMember(string Name, string Value, bool IsObsolete);

/// <summary>Where a part's rules methods are, so that they can be found again without binding the type's members.</summary>
/// <param name="Part">Its position among the type's parts.</param>
/// <param name="Methods">Their positions among its members.</param>
internal sealed record RulesOutline(int Part, EquatableArray<int> Methods, PartScope Scope);

/// <summary>The using directives around one part of a type: the file's, then those of each namespace declaration.</summary>
/// <param name="Defines">The file's <c>#define</c> and <c>#undef</c> directives, which decide whether a conditional method is called.</param>
internal sealed record PartScope(string FirstMethod, EquatableArray<string> Defines, EquatableArray<UsingLevel> Levels);

/// <param name="Namespace">Empty for the file itself.</param>
/// <param name="Unresolved">The directives that name something unknown.</param>
internal sealed record UsingLevel(string Namespace, EquatableArray<Import> Directives, EquatableArray<Import> Unresolved);

/// <summary>A using directive, or an extern alias, which must come before those.</summary>
internal sealed record Import(string Text, bool IsExternAlias = false);

/// <summary>The rules methods in one part of a type.</summary>
internal sealed record RulesPart(string TypeId, TypeShell Shell, PartScope Scope, EquatableArray<PlacedMethod> Methods);

/// <param name="Line">Where the method starts, from 1.</param>
internal sealed record PlacedMethod(MethodReading Method, SourcePath Path, int Line);

internal sealed record UnresolvedName(string Name, SourcePath Path, LinePosition Start);

/// <summary>What one rules method says. Its spans and lines count from the method's start.</summary>
internal sealed record MethodReading(string Name)
{
    public EquatableArray<Rule> Rules { get; init; }

    public EquatableArray<FunctionText> Functions { get; init; }

    /// <summary>Its local functions, each as a method.</summary>
    public EquatableArray<Excerpt> LocalFunctions { get; init; }

    public EquatableArray<Finding> Findings { get; init; }

    public EquatableArray<ReadSite> ReadSites { get; init; }

    /// <summary>The statements that were left out because C# finds fault with them.</summary>
    public EquatableArray<int> BrokenStatements { get; init; }

    /// <summary>The documentation ids of the helpers that were followed to an attribute.</summary>
    public EquatableArray<string> Helpers { get; init; }

    /// <summary>Whether the reading rests on code outside the method, and not on declarations alone.</summary>
    public bool FollowedCalls { get; init; }

    /// <summary>Whether it uses names that only a generator will declare.</summary>
    public bool HasUnresolvedNames { get; init; }

    /// <summary>Whether it is marked obsolete, which lets it use what else is.</summary>
    public bool IsObsolete { get; init; }
}

internal sealed record ReadSite(int Statement, int Number, TextSpan Span);

/// <summary>A rule's lambda as a method, in the forms for static and for on-demand evaluation.</summary>
/// <param name="Scheduled">Null if static evaluation has no use for it.</param>
internal sealed record FunctionText(string Name, string ResultType, FunctionForm? Scheduled, FunctionForm OnDemand)
{
    /// <summary>An overload for Translate, which takes children's results instead of children.</summary>
    public FunctionForm? Treeless { get; init; }

    public bool IsUnsafe { get; init; }

    public bool IsAsync { get; init; }
}

/// <param name="Body">A block, or an expression.</param>
internal sealed record FunctionForm(Accessibility Access, bool IsStatic, EquatableArray<Parameter> Parameters, Excerpt Body, bool IsBlock);

/// <summary>Code from a rules method, and where it stood.</summary>
internal sealed record Excerpt(string Text, int Line, int Column);
