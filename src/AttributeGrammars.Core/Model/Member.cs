using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Model;

/// <summary>One item of a right-hand side: a child, a token or another terminal value. Evaluators and parsers both go by it.</summary>
/// <param name="Name">Unescaped. The rules of the type that lists the member call it this.</param>
/// <param name="Shape">How the node holds it.</param>
/// <param name="Access">An expression that gives it in a generated part of the type. Null for a terminal that isn't stored.</param>
internal sealed record Member(string Name, MemberKind Kind, Shape Shape, string? Access)
{
    public string Type => Shape.Type;

    public string? Node => Shape.Node;

    public Holder Holder => Shape.Holder;

    /// <summary>The name of the constructor's parameter that gives it, or empty.</summary>
    public string ParameterName { get; init; } = "";

    public bool IsParameter => ParameterName.Length > 0;

    /// <summary>Whether it is a [Location] or [Trivia] property.</summary>
    public bool IsFilled { get; init; }

    /// <summary>How the constructor takes it.</summary>
    public Shape Given { get; init; } = Shape;

    /// <summary>The parameter's default value, as C#.</summary>
    public string? Default { get; init; }

    /// <summary>Whether the parameter's type has a value for "absent": it is nullable or a list.</summary>
    public bool CanBeAbsent { get; init; }

    public TokenSyntax? Token { get; init; }

    public TokenPrinter? Printer { get; init; }

    /// <summary>Each name that the rules of the type and of its bases have for it.</summary>
    public EquatableArray<Alias> Aliases { get; init; }

    /// <summary>For a member that holds nodes, the fields in which a copy must put the copies of those.</summary>
    public EquatableArray<StoredField> Fields { get; init; }
}

/// <summary>
/// A name for a member. A constructor may store one parameter in several fields, which a setter or <c>with</c> can then change
/// one at a time, so each name has its own way to the value.
/// </summary>
/// <param name="Type">The id of the type whose rules use the name.</param>
/// <param name="Access">An expression for what the name stands for. Null if generated code can't reach that.</param>
internal sealed record Alias(string Type, string Name, string? Access)
{
    /// <summary>Whether the constructor is proved to leave its parameter there unchanged.</summary>
    public bool IsAsGiven { get; init; }

    public AliasKind Kind { get; init; }

    /// <summary>Set for a type's own name, in an extensible grammar.</summary>
    public OutsideView? Outside { get; init; }
}

/// <summary>How other assemblies get at a member, whose source they can't read.</summary>
/// <param name="InheritedAccess">An expression that gives it in a derived type, if there is one.</param>
internal sealed record OutsideView(string? InheritedAccess)
{
    /// <summary>Whether any code can read it by its name.</summary>
    public bool IsPublic { get; init; }

    /// <summary>Whether it gets something that is made from the constructor's parameter.</summary>
    public bool IsChanged { get; init; }

    /// <summary>The field behind it, if that has the same type.</summary>
    public OutsideField? Field { get; init; }
}

/// <param name="Owner">The id of the type that declares it.</param>
/// <param name="Name">Its name in metadata.</param>
/// <param name="IsStable">Whether nothing can change it once the node is built.</param>
internal sealed record OutsideField(string Owner, string Name, bool IsStable);

/// <summary>How a name stands to a child.</summary>
internal enum AliasKind
{
    /// <summary>It starts out as the child, and the evaluator can visit the child through it.</summary>
    Same,

    /// <summary>It must hold the child too, but can't stand in for it: it has another type, say.</summary>
    MustAgree,

    /// <summary>It holds other nodes from the start, such as those that the child was made from.</summary>
    OtherNodes,
}

internal enum MemberKind
{
    Child,
    Terminal,
}
