namespace AttributeGrammars.Generator.Reading.Rules;

internal enum ExtentKind
{
    Other,
    Constant,

    /// <summary>The element's index, give or take a constant.</summary>
    Index,

    /// <summary>The length of a list of children, give or take a constant.</summary>
    Length,

    /// <summary>The rule's own node.</summary>
    Node,

    /// <summary>A list of children, or a view of it that finds any element at once.</summary>
    List,

    /// <summary>A query that goes through the list when it is asked for anything.</summary>
    Query,
}

/// <summary>How a value in a rule for a list's elements grows with the lists of the rule's node.</summary>
/// <param name="List">The name of the list that it grows with.</param>
internal readonly record struct Extent(ExtentKind Kind, string List = "")
{
    public static Extent Other => default;

    public static Extent Constant => new(ExtentKind.Constant);

    public bool IsSequence => Kind is ExtentKind.List or ExtentKind.Query;

    /// <summary>Whether it is a number that is as large as a list is long.</summary>
    public bool IsLarge => Kind is ExtentKind.Index or ExtentKind.Length;

    public bool IsPosition => IsLarge || Kind == ExtentKind.Constant;

    public Extent As(ExtentKind kind) => this with { Kind = kind };

    /// <summary>Of a value that is one of the two.</summary>
    public Extent Or(Extent other) => other.Kind > Kind ? other : this;

    /// <summary>Of the difference between two numbers.</summary>
    public Extent DistanceTo(Extent other) =>
        !IsPosition || !other.IsPosition ? Other
        : Kind == other.Kind ? Constant
        : Kind == ExtentKind.Constant ? other
        : other.Kind == ExtentKind.Constant ? this
        : As(ExtentKind.Index);
}
