using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Visits;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>What the comments in visits say: only what the code beside them doesn't.</summary>
internal static class Comments
{
    public static string On(Protocol protocol, int visit)
    {
        var (inherited, synthesized) = protocol.Visits[visit];
        return $"Takes {Names(inherited)}; gives {Names(synthesized)}.";
    }

    /// <summary>Where a rule comes from that nobody wrote, or what a rule reads besides its arguments.</summary>
    public static string? On(Production production, Equation equation)
    {
        if (equation.Origin is not null || !equation.Uses.Any(use => use.ThroughGetter))
        {
            return equation.Origin;
        }

        var reads = equation.Uses.Where(use => use.ThroughGetter).Select(Spelled).Distinct();
        return $"reads {Few([.. reads])}";

        string Spelled(Use use) => use.OfNeighbour ? $"the neighbour's {use.Occurrence.Slot}" : production.Spell(use.Occurrence);
    }

    private static string Names(IReadOnlyList<Slot> slots) => slots.Count == 0 ? "nothing" : Few([.. slots.Select(slot => slot.Name)]);

    public static string Few(IReadOnlyList<string> names) =>
        names.Count <= 4 ? string.Join(", ", names) : FormattableString.Invariant($"{names[0]}, {names[1]} and {names.Count - 2} more");
}
