using Benchmarks.Blocks;
using Benchmarks.Parallelism;
using Benchmarks.TwoVisits;
using Benchmarks.Types;

namespace Benchmarks;

/// <summary>Prints the tables of docs/performance.md.</summary>
internal static class Tables
{
    private static readonly int[] Sizes = [2_000, 100_000, 1_000_000];

    /// <param name="names">Which to print. All, if there are none.</param>
    public static void Print(string[] names)
    {
        (string Name, Action Print)[] tables =
        [
            ("two-visits", () => Compare(new TwoVisitWorkload())),
            ("blocks", () => Compare(new BlockWorkload())),
            ("types", () => Compare(new TypeWorkload())),
            ("unkept", Unkept),
            ("sizes", NodeSizes),
            ("shapes", Shapes),
            ("parallel", InParallel),
        ];
        foreach (var (name, print) in tables.Where(table => names.Length == 0 || names.Contains(table.Name)))
        {
            Console.WriteLine($"\n{name}");
            print();
        }
    }

    private static void Compare(Workload workload)
    {
        Console.WriteLine("| Nodes | By hand, ns a node | Generated / by hand | Memoized / generated | Visitor / generated | Bytes, generated less by hand |");
        foreach (var nodes in Sizes)
        {
            workload.Nodes = nodes;
            workload.Prepare();
            var race = new Race(RepeatsFor(nodes), workload.ByHand, workload.Generated, workload.Memoized);
            var slow = new Race(1, workload.Generated, workload.Visitor);
            Row($"{nodes:N0} | {race.Nanoseconds(0) / nodes:F1} | {race.Ratio(1, 0):F2} | {race.Ratio(2, 1):F2} | {slow.Ratio(1, 0):F0} | {Allocated(workload.Generated) - Allocated(workload.ByHand)}");
        }
    }

    private static void Unkept()
    {
        Console.WriteLine("| Nodes | By hand, ns a node | Generated / by hand |");
        foreach (var nodes in Sizes)
        {
            var race = new Race(RepeatsFor(nodes), UnkeptTrees.Build(nodes));
            Row($"{nodes:N0} | {race.Nanoseconds(0) / nodes:F1} | {race.Ratio(1, 0):F2}");
        }
    }

    private static void NodeSizes()
    {
        Console.WriteLine("| Node | By hand, bytes | Generated, bytes |");
        Row($"Fork | {Allocated(() => new HandFork(null!, null!))} | {Allocated(() => new Fork(null!, null!))}");
        Row($"Leaf | {Allocated(() => new HandLeaf(0))} | {Allocated(() => new Leaf(0))}");
        Row($"Binary | {Allocated(() => new HandBinary(null!, null!))} | {Allocated(() => new Binary(null!, null!))}");
        Row($"Let | {Allocated(() => new HandLet(0, null!))} | {Allocated(() => new Let(0, null!))}");
    }

    private static void Shapes()
    {
        Console.WriteLine("| Shape | 100,000 nodes, ns a node | 1,000,000 nodes, ns a node |");
        foreach (var (name, build) in TypeWorkload.Shapes)
        {
            var race = new Race(1, build(Sizes[1]), build(Sizes[2]));
            Row($"{name} | {race.Nanoseconds(0) / Sizes[1]:F1} | {race.Nanoseconds(1) / Sizes[2]:F1}");
        }
    }

    private static void InParallel()
    {
        Console.WriteLine("| Tree | Sequential, µs | Sequential / parallel |");
        foreach (var (name, repeats, rivals) in ParallelTrees.All())
        {
            var race = new Race(repeats, rivals);
            Row($"{name} | {race.Nanoseconds(0) / 1000:F1} | {race.Ratio(0, 1):F2}");
        }
    }

    private static int RepeatsFor(int nodes) => Math.Max(1, 100_000 / nodes);

    private static long Allocated<T>(Func<T> action)
    {
        action();
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static void Row(FormattableString cells) => Console.WriteLine($"| {FormattableString.Invariant(cells)} |");
}
