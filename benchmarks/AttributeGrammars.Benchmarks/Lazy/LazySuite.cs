using Benchmarks.Lazy.Unread;

namespace Benchmarks.Lazy;

/// <summary>What it costs that a rule waits for a read.</summary>
internal static class LazySuite
{
    private static readonly Schedule Schedule = new(Rounds: 15, Seconds: 2, WarmUpSeconds: 2);
    private static readonly string[] Columns = ["price", "count", "weight", "age"];

    public static (string, Action<InterleavedTimer>)[] Tables => [("every-read", EveryRead), ("first-read", FirstRead)];

    private static void EveryRead(InterleavedTimer timer)
    {
        var random = new Random(2);
        int[][] rows = [.. Enumerable.Range(0, 500).Select(_ => Array.ConvertAll(Columns, _ => random.Next(-50, 50)))];
        Table.Header("Nodes", "By hand, ns a row", "Static ÷ by hand", "On demand ÷ by hand", "Bytes allocated");
        foreach (var nodes in (int[])[15, 101, 2_001])
        {
            var byHand = Formula<ByHand.Formula>(
                nodes, n => new ByHand.Number(n), at => new ByHand.Column(at),
                (a, b) => new ByHand.Sum(a, b), (a, b) => new ByHand.Product(a, b), (a, b) => new ByHand.OrElse(a, b));
            var scheduled = Formula<Scheduled.Formula>(
                nodes, n => new Scheduled.Number(n), at => new Scheduled.Column(Columns[at]),
                (a, b) => new Scheduled.Sum(a, b), (a, b) => new Scheduled.Product(a, b), (a, b) => new Scheduled.OrElse(a, b));
            var demanded = Formula<Demanded.Formula>(
                nodes, n => new Demanded.Number(n), at => new Demanded.Column(Columns[at]),
                (a, b) => new Demanded.Sum(a, b), (a, b) => new Demanded.Product(a, b), (a, b) => new Demanded.OrElse(a, b));
            scheduled.Evaluate(Columns);
            demanded.Evaluate(Columns);
            (string Name, Func<long> Run)[] rivals =
            [
                ("by hand", Total(row => byHand.Value(row))), ("static", Total(row => scheduled.Value(row))), ("on demand", Total(row => demanded.Value(row))),
            ];
            if (rivals.DistinctBy(rival => rival.Run()).Count() > 1)
            {
                throw new InvalidOperationException("The forms disagree.");
            }

            var results = timer.Measure(Schedule, repeats: 1 + (500 / nodes), rivals);
            Table.Row(
                $"{nodes:N0}",
                $"{results["by hand"].Clock / rows.Length:F0}",
                $"{results.Ratio("static", "by hand").Clock:F2}",
                $"{results.Ratio("on demand", "by hand").Clock:F2}",
                $"{results["static"].Bytes + results["on demand"].Bytes:F0}");
        }

        Func<long> Total(Func<int[], int> valueOf) => () =>
        {
            var total = 0L;
            foreach (var row in rows)
            {
                total += valueOf(row);
            }

            return total;
        };
    }

    private static T Formula<T>(int nodes, Func<int, T> number, Func<int, T> column, params Func<T, T, T>[] operations)
    {
        var random = new Random(3);
        return RandomTree.Of(
            nodes, n => n % 2 == 0 ? number(n - 500) : column(n / 2 % Columns.Length), (a, b) => operations[random.Next(operations.Length)](a, b));
    }

    private static void FirstRead(InterleavedTimer timer)
    {
        Table.Header("Nodes", "Without it, ns a node", "With it ÷ without", "More bytes a node", "Bytes allocated by Evaluate");
        var growth = Cost.OfShortRun(() => GC.KeepAlive(new WithText(null, null))).Bytes - Cost.OfShortRun(() => GC.KeepAlive(new Plain(null, null))).Bytes;
        foreach (var nodes in (int[])[2_000, 1_000_000])
        {
            var plain = RandomTree.Of<Plain>(nodes, _ => new(null, null), (left, right) => new(left, right));
            var withText = RandomTree.Of<WithText>(nodes, _ => new(null, null), (left, right) => new(left, right));
            var results = timer.Measure(Schedule, costs =>
            {
                costs["without"] = Cost.OfShortRun(plain.Evaluate);
                costs["with"] = Cost.OfShortRun(withText.Evaluate);
            });
            Table.Row(
                $"{nodes:N0}", $"{results["without"].Clock / nodes:F1}", $"{results.Ratio("with", "without").Clock:F2}", $"{growth}", $"{results["with"].Bytes}");
        }
    }
}
