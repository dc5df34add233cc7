namespace AttributeGrammars.CompilerServices;

/// <summary>Collects a cycle's attributes as its exception passes them, so that computing needs no list of what is running.</summary>
internal sealed class CyclePath(Cell head)
{
    /// <summary>How many steps of a long cycle are shown at each end.</summary>
    private const int Shown = 12;

    private readonly List<Cell> steps = [];

    /// <summary>What the rules on the cycle see. The read that began the cycle replaces it by one with the path.</summary>
    private readonly EvaluationException signal = DemandFailures.Cycle(head, null, null);

    public static EvaluationException Begin(Cell head) => (Session.Current.Cycle = new(head)).signal;

    /// <summary>Notes that an exception leaves a cell's rule. True if it is a cycle's, and the cycle began here.</summary>
    public static bool EndsAt(Cell cell, Exception exception) => Session.Current.Cycle is { } path && path.signal == exception && path.Add(cell);

    public static EvaluationException End()
    {
        var session = Session.Current;
        var path = session.Cycle;
        session.Cycle = null;
        return path?.Explain() ?? new("An attribute depends on itself.");
    }

    private bool Add(Cell cell)
    {
        steps.Add(cell);
        return cell.Equals(head);
    }

    private EvaluationException Explain()
    {
        steps.Reverse();
        steps.Add(head);
        var left = steps.Count - (2 * Shown);
        IEnumerable<object> shown = left > 1
            ? [.. steps.Take(Shown), FormattableString.Invariant($"({left} more)"), .. steps.Skip(Shown + left)]
            : steps;
        return DemandFailures.Cycle(head, string.Join(" → ", shown), signal);
    }
}
