using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Analysis;

/// <summary>The first class that a grammar is in.</summary>
/// <param name="Kind">Null if it is in none.</param>
/// <param name="Degree">The least number of passes, or of levels of lookahead; 0 for the other classes.</param>
/// <param name="Obstacles">Why it is in no earlier class, in the order of the classes.</param>
internal sealed record Classification(GrammarKind? Kind, int Degree, IReadOnlyList<(GrammarKind Kind, Obstacle Obstacle)> Obstacles)
{
    /// <summary>What follows "The grammar is".</summary>
    public override string ToString() => Kind switch
    {
        null => "in no class",
        GrammarKind.MultiPass => $"multi-pass ({Wording.Count(Degree, "pass", "passes")})",
        GrammarKind.AlternatingPass => $"alternating-pass ({Wording.Count(Degree, "pass", "passes")})",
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
