using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Model;

/// <summary>Something to tell the user about a grammar.</summary>
internal sealed record Finding(Problem Problem, Place Place, string Message)
{
    /// <summary>Stands in the message where the file and line of the next related place belong.</summary>
    public const char Citation = '\uFFFC';

    public EquatableArray<Place> Related { get; init; }

    /// <summary>What a code fix needs to know. For a missing rule, the statements to add.</summary>
    public string? Fix { get; init; }

    /// <summary>For a missing rule, what the production at its place would have to define.</summary>
    public Target? Missing { get; init; }

    /// <summary>The message for those who have no source positions at hand.</summary>
    public string PlainMessage => Message.Replace(Citation.ToString(), "");

    /// <summary>The first error, as what the members of a broken grammar throw. Null if there is none.</summary>
    public static string? DefectOf(IEnumerable<Finding> findings) =>
        findings.FirstOrDefault(finding => finding.Problem.IsError()) is { } error ? $"{error.Problem.Id()}: {error.PlainMessage}" : null;
}

/// <summary>
/// Where in the user's code something is. It names declarations and holds no absolute position,
/// so that an edit elsewhere in the file leaves it, and all that was computed from it, unchanged.
/// </summary>
/// <param name="Kind">What <paramref name="Member"/>, <paramref name="Start"/> and <paramref name="Length"/> mean.</param>
/// <param name="Type">The id of the type that holds the place.</param>
internal sealed record Place(PlaceKind Kind, string Type, string Member = "", int Start = 0, int Length = 0)
{
    public static Place OfType(string type) => new(PlaceKind.Type, type);

    public static Place OfMember(string type, string member) => new(PlaceKind.Member, type, member);

    public static Place OfParameter(string type, string parameter) => new(PlaceKind.Parameter, type, parameter);
}

internal enum PlaceKind
{
    /// <summary>The type's name.</summary>
    Type,

    /// <summary>The name of a property or method.</summary>
    Member,

    /// <summary>The name of a constructor parameter.</summary>
    Parameter,

    /// <summary>Statement number Start of a rules method.</summary>
    Rule,

    /// <summary>Read number Length in statement number Start of a rules method.</summary>
    Read,

    /// <summary>Characters of a rules method, counted from its first.</summary>
    Span,

    /// <summary>Characters of the value of the production's syntax string.</summary>
    SyntaxString,

    /// <summary>Characters of the value of a parameter's token pattern, or, with no member, of the grammar's Skip pattern.</summary>
    Pattern,

    /// <summary>Characters of the value of a production's Skip pattern.</summary>
    OwnSkip,
}
