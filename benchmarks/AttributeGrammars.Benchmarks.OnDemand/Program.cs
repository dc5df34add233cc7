using System.Diagnostics;
using OnDemandBenchmarks;
using OnDemandBenchmarks.Names;
using OnDemandBenchmarks.Repmin;

// A tree is evaluated once, so each measurement needs a new one. The forms take turns, so that a busy machine disturbs all alike.
// Usage: [beginnings of the contests' names]
Contest[] contests = [new RepminContest(), new NamesContest()];
Console.WriteLine("| Grammar | Nodes | By hand, ns a node | Generated, ns a node | Ratio | With building, against links set by constructors |");
Console.WriteLine("|---|---|---|---|---|---|");
foreach (var contest in contests.Where(contest => args.Length == 0 || args.Any(name => contest.GetType().Name.StartsWith(name, StringComparison.OrdinalIgnoreCase))))
{
    Measure(contest, nodes: 2_000, rounds: 2_001, warmUp: TimeSpan.FromSeconds(3));
    Measure(contest, nodes: 1_000_000, rounds: 15, warmUp: TimeSpan.Zero);
}

static void Measure(Contest contest, int nodes, int rounds, TimeSpan warmUp)
{
    for (var clock = Stopwatch.StartNew(); clock.Elapsed < warmUp;)
    {
        Round(contest, nodes);
    }

    var results = Enumerable.Range(0, rounds).Select(_ => Round(contest, nodes)).ToList();
    Console.WriteLine(FormattableString.Invariant(
        $"| {contest.GetType().Name[..^nameof(Contest).Length]} | {nodes:N0} | {Median(round => round.ByHand.Reading):F1} | {Median(round => round.Generated.Reading):F1} | {Median(round => round.Generated.Reading / round.ByHand.Reading):F2} | {Median(round => round.Generated.Total / round.Linked.Total):F2} |"));

    double Median(Func<(Timing ByHand, Timing Generated, Timing Linked), double> figure) => results.Select(figure).Order().ElementAt(rounds / 2);
}

static (Timing ByHand, Timing Generated, Timing Linked) Round(Contest contest, int nodes)
{
    var (byHand, generated, linked) = (Timing.Of(contest.BuildByHand, nodes), Timing.Of(contest.BuildGenerated, nodes), Timing.Of(contest.BuildLinked, nodes));
    return generated.Result == byHand.Result && linked.Result == byHand.Result
        ? (byHand, generated, linked)
        : throw new InvalidOperationException("The forms disagree.");
}
