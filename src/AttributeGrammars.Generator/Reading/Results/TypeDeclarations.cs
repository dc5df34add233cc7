using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Generator.Reading.Results;

/// <summary>What a type says outside its rules methods.</summary>
/// <param name="Model">It has no rules yet.</param>
internal sealed record TypeDeclarations(NodeType Model, EquatableArray<Finding> Findings)
{
    /// <summary>False if the type is only being helped to compile, and belongs to no grammar.</summary>
    public bool IsNode { get; init; } = true;

    /// <summary>Set if the type is an aspect. It has no rules yet.</summary>
    public Aspect? Aspect { get; init; }

    /// <summary>Whether a generated file can add a part to the type.</summary>
    public bool TakesParts { get; init; } = true;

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
internal sealed record Accessor(string Name, string Type, string Expression, bool IsObsolete)
{
    public bool IsForOtherAssemblies { get; init; }
}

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
