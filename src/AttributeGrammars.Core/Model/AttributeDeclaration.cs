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

    /// <summary>Whether its type is one that not all of the assembly may name, so that its field must be private.</summary>
    public bool HasPrivateType { get; init; }

    /// <summary>Whether a public method may take its type as a parameter.</summary>
    public bool HasPublicType { get; init; } = true;

    /// <summary>Whether it is a method, which takes <see cref="Parameters"/>.</summary>
    public bool IsMethod { get; init; }

    public EquatableArray<Parameter> Parameters { get; init; }

    public bool Copy { get; init; }

    public bool Keep { get; init; } = true;

    /// <summary>The synthesized attribute that this inherited one is threaded with. Reading has checked that it fits.</summary>
    public string? Chain { get; init; }

    /// <summary>The id of a computed child's node type.</summary>
    public string? ComputedNode { get; init; }

    /// <summary>Whether a computed child may be null.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Whether a computed child's contributions leave it.</summary>
    public bool Contributes { get; init; }

    /// <summary>The type of a collection's items in generated code.</summary>
    public string? ItemType { get; init; }
}

internal sealed record Parameter(string Name, string Type);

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
