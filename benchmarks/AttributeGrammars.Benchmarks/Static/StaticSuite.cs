using Benchmarks.Static.Blocks;
using Benchmarks.Static.TwoVisits;
using Benchmarks.Static.Types;

namespace Benchmarks.Static;

/// <summary>The time and memory of static evaluation.</summary>
internal static class StaticSuite
{
    private const string ByHand = "by hand";
    private const string Generated = "generated";
    private const string Memoized = "memoized";
    private const string Visitor = "visitor";

    private static readonly int[] Sizes = [2_000, 100_000, 1_000_000];
    private static readonly Schedule Schedule = new(Rounds: 15, Seconds: 2, WarmUpSeconds: 1);

    public static (string, Action<InterleavedTimer>)[] Tables =>
    [
        ("two-visits", timer => Compare(timer, new TwoVisitWorkload())),
        ("blocks", timer => Compare(timer, new BlockWorkload())),
        ("types", timer => Compare(timer, new TypeWorkload())),
        ("unkept", Unkept),
        ("sizes", _ => NodeSizes()),
        ("shapes", Shapes),
    ];

    private static void Compare(InterleavedTimer timer, Workload workload)
    {
        Table.Header(
            "Nodes", "By hand, ns a node", "Generated ÷ by hand", "Memoized ÷ generated", "Visitor ÷ generated",
            "Bytes: by hand; generated; memoized; visitor");
        foreach (var nodes in Sizes)
        {
            var (byHand, generated, visitor, memoized) = workload.Prepare(nodes);
            var fast = timer.Measure(Schedule, RepeatsFor(nodes), (ByHand, byHand), (Generated, generated), (Memoized, memoized));

            // The visitor is so slow that it would leave the others few rounds.
            var slow = timer.Measure(Schedule, 1, (Generated, generated), (Visitor, visitor));
            Table.Row(
                $"{nodes:N0}",
                $"{fast[ByHand].Clock / nodes:F1}",
                $"{fast.Ratio(Generated, ByHand).Clock:F2}",
                $"{fast.Ratio(Memoized, Generated).Clock:F2}",
                $"{slow.Ratio(Visitor, Generated).Clock:F0}",
                $"{fast[ByHand].Bytes:N0}; {fast[Generated].Bytes:N0}; {fast[Memoized].Bytes:N0}; {slow[Visitor].Bytes:N0}");
        }
    }

    private static void Unkept(InterleavedTimer timer)
    {
        Table.Header("Nodes", "By hand, ns a node", "Generated ÷ by hand");
        foreach (var nodes in Sizes)
        {
            var rivals = UnkeptTrees.Build(nodes);
            var results = timer.Measure(Schedule, RepeatsFor(nodes), (ByHand, rivals[0]), (Generated, rivals[1]));
            Table.Row($"{nodes:N0}", $"{results[ByHand].Clock / nodes:F1}", $"{results.Ratio(Generated, ByHand).Clock:F2}");
        }
    }

    private static void NodeSizes()
    {
        Table.Header("Node", "By hand, bytes", "Generated, bytes");
        Table.Row("Fork", SizeOf(() => new HandFork(null!, null!)), SizeOf(() => new Fork(null!, null!)));
        Table.Row("Leaf", SizeOf(() => new HandLeaf(0)), SizeOf(() => new Leaf(0)));
        Table.Row("Binary", SizeOf(() => new HandBinary(null!, null!)), SizeOf(() => new Binary(null!, null!)));
        Table.Row("Let", SizeOf(() => new HandLet(0, null!)), SizeOf(() => new Let(0, null!)));
    }

    private static void Shapes(InterleavedTimer timer)
    {
        Table.Header("Nodes", "Shape", "ns a node", "÷ wide");
        foreach (var nodes in Sizes.Skip(1))
        {
            (string Name, Func<long> Run)[] rivals = [.. TypeWorkload.Shapes.Select(shape => (shape.Name, shape.Build(nodes)))];
            var results = timer.Measure(Schedule, 1, rivals);
            foreach (var (name, _) in rivals)
            {
                Table.Row($"{nodes:N0}", name, $"{results[name].Clock / nodes:F1}", $"{results.Ratio(name, rivals[0].Name).Clock:F2}");
            }
        }
    }

    private static int RepeatsFor(int nodes) => Math.Max(1, 100_000 / nodes);

    private static string SizeOf(Func<object> create)
    {
        // The first call also loads the type.
        var node = create();
        return $"{Cost.OfShortRun(() => node = create()).Bytes}";
    }
}
