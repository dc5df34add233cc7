namespace Benchmarks.Timing;

/// <summary>What each rival cost in each round.</summary>
internal sealed class Results(IReadOnlyList<Dictionary<string, Cost>> rounds)
{
    public Cost this[string rival] => Cost.Median(rounds.Select(round => round[rival]));

    /// <summary>The median of the ratios within a round, from which a slow spell of the machine cancels out.</summary>
    public Cost Ratio(string rival, string to) => Cost.Median(rounds.Select(round => round[rival] / round[to]));
}
