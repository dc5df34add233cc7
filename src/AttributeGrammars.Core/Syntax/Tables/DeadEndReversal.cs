namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>
/// Where Precedence hides a part of the grammar by choosing an action that always ends in an error, takes the other action.
/// No text that parsed went that way, so each keeps its tree.
/// </summary>
internal static class DeadEndReversal
{
    /// <summary>Changes the table. Gives what is still hidden, or null if that is not known.</summary>
    public static Hiding? Apply(LalrTable table, Reachability reachability)
    {
        var hiding = reachability.Under([.. table.Settlements]);
        while (hiding is { Parts.Count: > 0 } && FirstThatHelps(table, reachability, hiding) is var (reversed, winner, after))
        {
            reversed.ForEach(settled => table.Overturn(settled, winner));
            hiding = after;
        }

        return hiding;
    }

    private static (List<Settlement> Reversed, Winner Winner, Hiding After)? FirstThatHelps(
        LalrTable table, Reachability reachability, Hiding hiding)
    {
        // With a third action in the same place, the other action is not one.
        var crowds = table.Settlements.Select(settled => (settled.State, settled.Terminal))
            .Concat(table.Conflicts.Select(conflict => (conflict.State, conflict.Terminal))).ToLookup(place => place);
        var causes = hiding.DeadEnds
            .Where(settled => settled.Ground == Ground.Precedence && crowds[(settled.State, settled.Terminal)].Count() == 1)
            .GroupBy(settled => (settled.Cause, settled.Winner));
        foreach (var cause in causes)
        {
            var other = cause.Key.Winner == Winner.Ending ? Winner.GoingOn : Winner.Ending;
            if (reachability.Under(hiding.With(cause, other)) is { } after && after.Parts.Count < hiding.Parts.Count)
            {
                return ([.. cause], other, after);
            }
        }

        return null;
    }
}
