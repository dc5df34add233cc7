namespace AttributeGrammars.CompilerServices;

/// <summary>Chooses among the readings of each link that a round made, and lets go of those that lose.</summary>
internal static class Ranking
{
    public static void Settle(List<StackLink> links, StepBudget budget)
    {
        if (!links.Exists(link => link.Rivals is not null))
        {
            return;
        }

        // A part begins no earlier than its whole. Only those that begin at the same token can be out of order, and need another pass.
        var innermostFirst = links.OrderByDescending(link => link.Below.Round).ToList();
        for (var changed = true; changed && !budget.IsSpent;)
        {
            changed = false;
            foreach (var link in innermostFirst)
            {
                budget.Left -= link.Rivals?.Count ?? 1;
                changed |= Rank(link);
            }
        }

        links.ForEach(link => link.Rivals = null);
    }

    /// <summary>Whether the link's winner or its score changed.</summary>
    private static bool Rank(StackLink link)
    {
        var before = (link.Best, link.Score);
        (link.Score, link.Tie) = (link.Best!.Score(), null);
        foreach (var rival in link.Rivals ?? [])
        {
            var score = rival.Score();
            if (score.Beats(link.Score))
            {
                (link.Best, link.Score, link.Tie) = (rival, score, null);
            }
            else if (link.Tie is null && score == link.Score && !rival.IsSame(link.Best))
            {
                link.Tie = rival;
            }
        }

        return before != (link.Best, link.Score);
    }
}
