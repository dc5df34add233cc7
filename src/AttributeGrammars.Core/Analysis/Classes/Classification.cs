using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Analysis;

/// <summary>The first class that a grammar is in.</summary>
/// <param name="Kind">Null if it is in none.</param>
/// <param name="Degree">The least number of passes, or of levels of lookahead; 0 for the other classes.</param>
/// <param name="Obstacles">
/// Why it is not in each class that was tried and failed: all earlier ones, and those before <see cref="Also"/>.
/// </param>
internal sealed record Classification(GrammarKind? Kind, int Degree, IReadOnlyDictionary<GrammarKind, Obstacle> Obstacles)
{
    /// <summary>
    /// For a grammar that passes can evaluate, its first class from <see cref="GrammarKind.Ordered"/> on. It need not be ordered.
    /// </summary>
    public GrammarKind? Also { get; init; }

    private string Besides => Also is { } also ? $" and {Adjective(also)}{(also == GrammarKind.Ordered ? "" : ", but not ordered")}" : "";

    /// <summary>What follows "The grammar is".</summary>
    public override string ToString() => Kind switch
    {
        null => "in no class",
        GrammarKind.MultiPass => $"multi-pass ({Wording.Count(Degree, "pass", "passes")}){Besides}",
        GrammarKind.AlternatingPass => $"alternating-pass ({Wording.Count(Degree, "pass", "passes")}){Besides}",
        GrammarKind.BoundedLookahead => FormattableString.Invariant($"non-circular with bounded lookahead, NC({Degree})"),
        { } kind => Adjective(kind),
    };

    public static string Adjective(GrammarKind kind) => kind switch
    {
        GrammarKind.SAttributed => "S-attributed",
        GrammarKind.LAttributed => "L-attributed",
        GrammarKind.MultiPass => "multi-pass",
        GrammarKind.AlternatingPass => "alternating-pass",
        GrammarKind.Ordered => "ordered",
        GrammarKind.ExtendedOrdered => "extended ordered",
        GrammarKind.AbsolutelyNonCircular => "absolutely non-circular",
        GrammarKind.BoundedLookahead => "NC(m) for any m",
        _ => "non-circular",
    };
}

/// <summary>What keeps a grammar out of a class.</summary>
/// <param name="Reason">A clause, with no full stop.</param>
internal sealed record Obstacle(Place Place, string Reason);

/// <summary>The result of one class's test: a degree, or an obstacle.</summary>
internal readonly record struct Membership(int Degree, Obstacle? Obstacle)
{
    public static Membership In(int degree = 0) => new(degree, null);

    public static Membership Out(Place place, string reason) => new(0, new(place, reason));
}
