using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Model;

/// <summary>A partial property or method marked as an attribute.</summary>
/// <param name="Name">Unescaped.</param>
/// <param name="Type">Its type in generated code, with nullable annotations and tuple names.</param>
internal sealed record AttributeDeclaration(string Name, AttributeKind Kind, string Type)
{
    /// <summary>Equal for types that differ only in annotations and names. A method's includes its parameter types.</summary>
    public string TypeKey { get; init; } = Type;

    /// <summary>What <see cref="TypeKey"/> leaves out. A method's form is that of a function: its parameters, then its result.</summary>
    public TypeForm Form { get; init; } = TypeForm.Plain;

    /// <summary>Whether C# refuses a use of it outside obsolete code.</summary>
    public bool IsObsolete { get; init; }

    /// <summary>What the implementing part must repeat, such as <c>public partial</c>.</summary>
    public string Modifiers { get; init; } = "public partial";

    /// <summary>Who may read it from outside its own type and those that derive from that.</summary>
    public Visibility Visibility { get; init; } = Visibility.Public;

    /// <summary>Whether all node types may use the declared member.</summary>
    public bool IsVisible => !IsObsolete && Visibility != Visibility.None;

    /// <summary>Whether its type is one that not all of the assembly may name, so that its field must be private.</summary>
    public bool HasPrivateType { get; init; }

    /// <summary>Whether a public method may take its type as a parameter.</summary>
    public bool HasPublicType { get; init; } = true;

    /// <summary>Whether it is a method, which takes <see cref="Parameters"/>.</summary>
    public bool IsMethod { get; init; }

    public EquatableArray<Parameter> Parameters { get; init; }

    public bool Copy { get; init; }

    public bool Keep { get; init; } = true;

    public Timing Timing { get; init; }

    /// <summary>Whether a value of its type may be a node, or have one among its elements.</summary>
    public bool HoldsNodes { get; init; }

    /// <summary>The synthesized attribute that this inherited one is threaded with. Reading has checked that it fits.</summary>
    public string? Chain { get; init; }

    /// <summary>Set for a computed child, or a list of them.</summary>
    public Shape? Computed { get; init; }

    /// <summary>The id of a computed child's node type.</summary>
    public string? ComputedNode => Computed?.Node;

    /// <summary>Whether a computed child stands for its parent.</summary>
    public bool Forward { get; init; }

    /// <summary>Whether a computed child's contributions leave it.</summary>
    public bool Contributes { get; init; }

    /// <summary>For an incremental grammar: how its values are compared, and then the values in those.</summary>
    public EquatableArray<Comparison> Comparisons { get; init; }

    /// <summary>The type of a collection's items in generated code.</summary>
    public string? ItemType { get; init; }
}

internal sealed record Parameter(string Name, string Type);

/// <summary>Mirrors the library's <c>ComputeMode</c>.</summary>
internal enum Timing
{
    Default,
    OnFirstRead,
    OnEveryRead,
}

internal enum Visibility
{
    None,
    Internal,
    Public,
}

internal enum AttributeKind
{
    Synthesized,
    Inherited,
    Collected,
}
