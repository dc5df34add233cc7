using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Model;

/// <summary>How to tell that two values of a type are the same. It is one of a list, and names others by index.</summary>
/// <param name="Type">The type in generated code.</param>
internal sealed record Comparison(string Type, ComparisonKind Kind)
{
    /// <summary>The fields of a struct or a record, the value of a nullable, or the item of a collection.</summary>
    public EquatableArray<ComparedPart> Parts { get; init; }

    /// <summary>For a record, the types below it that can be looked into.</summary>
    public EquatableArray<int> Heirs { get; init; }

    public bool LooksInside => Kind is not (ComparisonKind.Opaque or ComparisonKind.Bits or ComparisonKind.Operator);
}

/// <param name="Member">What gives it, escaped.</param>
internal sealed record ComparedPart(string Member, int Comparison);

internal enum ComparisonKind
{
    /// <summary>By identity, or for a struct never.</summary>
    Opaque,

    Bits,

    /// <summary>By <c>==</c>, which for this type sees all that there is to see.</summary>
    Operator,

    Nullable,
    Struct,
    Record,

    /// <summary>The list of a collection, which no user's code has made.</summary>
    Items,
}
