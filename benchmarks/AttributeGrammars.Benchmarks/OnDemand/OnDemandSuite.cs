using Benchmarks.OnDemand.Flow;
using Benchmarks.OnDemand.Names;
using Benchmarks.OnDemand.Repmin;
using Benchmarks.OnDemand.Uses;

namespace Benchmarks.OnDemand;

/// <summary>Reads the result of a tree. A tree computes it only once, so each turn builds a new one.</summary>
internal static class OnDemandSuite
{
    private const int SmallTree = 2_000;
    private const int LargeTree = 1_000_000;

    public static (string, Action<InterleavedTimer>)[] Tables =>
    [
        ("repmin", timer => Compare(timer, new RepminContest())),
        ("names", timer => Compare(timer, new NamesContest())),
        ("uses", UsesTable.Print),
        ("fixed-points", FlowTable.Print),
    ];

    private static void Compare(InterleavedTimer timer, Contest contest)
    {
        Table.Header("Nodes", "By hand, ns a node", "Generated, ns a node", "Generated ÷ by hand", "With building");
        Row(SmallTree, new(Rounds: 2_001, WarmUpSeconds: 3), cost => cost.Clock);
        Row(LargeTree, new(Rounds: 15), cost => cost.Processor);

        void Row(int nodes, Schedule schedule, Func<Cost, double> time)
        {
            var results = timer.Measure(schedule, costs => Round(costs, contest, nodes));
            Table.Row(
                $"{nodes:N0}",
                $"{time(results["by hand"]) / nodes:F1}",
                $"{time(results["generated"]) / nodes:F1}",
                $"{time(results.Ratio("generated", "by hand")):F2}",
                $"{time(results.Ratio("generated, with building", "linked, with building")):F2}");
        }
    }

    private static void Round(Dictionary<string, Cost> costs, Contest contest, int nodes)
    {
        var isShort = nodes == SmallTree;
        var byHand = BuildAndRead("by hand", contest.BuildByHand);
        if (BuildAndRead("generated", contest.BuildGenerated) != byHand || BuildAndRead("linked", contest.BuildLinked) != byHand)
        {
            throw new InvalidOperationException("The forms disagree.");
        }

        long BuildAndRead(string name, Func<int, Func<long>> build)
        {
            Func<long> read = null!;
            var result = 0L;
            void Read() => result = read();

            var building = Cost.AfterCollecting(() => read = build(nodes), isShort);
            costs[name] = isShort ? Cost.OfShortRun(Read) : Cost.OfLongRun(Read);
            costs[$"{name}, with building"] = building + costs[name];

            // This closure has survived a collection, so it would keep the tree alive through the next rival's.
            read = null!;
            return result;
        }
    }
}
