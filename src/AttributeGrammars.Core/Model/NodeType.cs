using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Model;

/// <summary>A nonterminal or a production, as its user declared it. It holds no positions and no rule text.</summary>
/// <param name="Id">The type's name in generated code, from <c>global::</c> on.</param>
/// <param name="Name">The type's name in messages.</param>
internal sealed record NodeType(string Id, string Name, bool IsProduction)
{
    /// <summary>The name with its namespace and the types that contain it, unescaped.</summary>
    public string FullName => Id.Replace("global::", "").Replace("@", "");

    /// <summary>The id of the nearest base type that is a node.</summary>
    public string? Base { get; init; }

    public TypeShell Shell { get; init; } = new("", []);

    public bool IsRecord { get; init; }

    public bool IsSealed { get; init; }

    /// <summary>Whether other assemblies can name it.</summary>
    public bool IsPublic { get; init; }

    /// <summary>Set if it was read from the contract of another assembly.</summary>
    public Publication? Published { get; init; }

    public bool IsImported => Published is not null;

    /// <summary>What <c>[Grammar]</c> says, on a start symbol.</summary>
    public GrammarOptions? Options { get; init; }

    /// <summary>
    /// For a production, its constructor's parameters in order, then whatever else it holds through its bases.
    /// For a nonterminal, those that its own rules can name.
    /// </summary>
    public EquatableArray<Member> Members { get; init; }

    /// <summary>The attributes that this very type declares. No name repeats one in a base type.</summary>
    public EquatableArray<AttributeDeclaration> Attributes { get; init; }

    /// <summary>The rules that this very type gives, in an order that doesn't depend on the order of files.</summary>
    public EquatableArray<Rule> Rules { get; init; }

    public CopyPlan Copying { get; init; } = new();

    /// <summary>Whether it has several constructors, so that a call must give its arguments their exact types.</summary>
    public bool HasOtherConstructors { get; init; }

    /// <summary>Whether its user has declared a <c>MemberwiseClone</c>, in it or in a base.</summary>
    public bool HasOwnClone { get; init; }

    /// <summary>The parameter types of each <c>Evaluate</c> that its user gave it or a base; null for one that is no method.</summary>
    public EquatableArray<string?> OwnEvaluates { get; init; }

    /// <summary>The same for <c>Reevaluate</c>.</summary>
    public EquatableArray<string?> OwnReevaluates { get; init; }

    /// <summary>What it declares about how it is written, if anything.</summary>
    public NodeSyntax? Syntax { get; init; }

    public NodeJson Json { get; init; } = new();

    /// <summary>Why no evaluator can be made, if reading met an error, ours or C#'s. No rule is then called missing.</summary>
    public string? Defect { get; init; }
}

/// <summary>What another part of a type must be wrapped in.</summary>
/// <param name="Namespace">Empty for the global one.</param>
/// <param name="Headers">Such as <c>partial record Add</c>: the containing types, outermost first, then the type itself.</param>
internal sealed record TypeShell(string Namespace, EquatableArray<string> Headers);
