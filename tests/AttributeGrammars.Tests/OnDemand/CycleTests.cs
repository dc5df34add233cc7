using CsCheck;

namespace AttributeGrammars.Tests.OnDemand;

public class CycleTests
{
    [Fact]
    public void A_cycle_throws_with_its_path_and_the_rest_stays_usable()
    {
        var lines = Grammars.Scaled.Run("""
            Add add = null!;
            add = new Add(new Num(4), new Probe(() => add.Value));
            var top = new Top(2, add);
            Try(() => top.Twice);
            Try(() => add.Right.Value);
            Show(add.Left.Value, add.Right.Scale);
            """);
        Assert.StartsWith("EvaluationException: Add.Value depends on itself: Add.Value → Probe.Value → Add.Value.", lines[0]);
        Assert.StartsWith("EvaluationException: Probe.Value depends on itself: Probe.Value → Add.Value → Probe.Value.", lines[1]);
        Assert.Equal("8 2", lines[2]);
    }

    [Fact]
    public void A_path_shows_arguments_and_a_long_one_only_its_ends()
    {
        var lines = Grammars.Graphs.Run("""
            Try(() => Graph.Of([1], [1]).Vertices[0].Endless("why"));
            var ring = Graph.Of([.. Enumerable.Range(1, 5000).Select(next => new[] { next % 5000 })]);
            OnSmallStack(() => Try(() => ring.Vertices[0].Height));
            """);
        Assert.Contains(""": Vertex.Endless("why") → Vertex.Endless("why").""", lines[0]);
        Assert.Contains("Vertex.Height → (4977 more) → Vertex.Height", lines[1]);
    }

    [Fact]
    public void A_fixed_point_is_the_same_wherever_its_cycle_is_entered() => Assert.Equal(["15 15 14 14 8", "15 15 14 14 8", "15 15 14 14 8"], Grammars.Graphs.Run("""
        foreach (var enter in new Func<IReadOnlyList<Vertex>, ulong>[] { v => v[0].Reach, v => v[2].Onward, v => v[1].Via(0) })
        {
            var v = Graph.Of([0, 1], [2], [1, 3], []).Vertices;
            enter(v);
            Show(v[0].Reach, v[0].Onward, v[1].Reach, v[2].Onward, v[3].Reach);
        }
        """));

    [Fact]
    public void A_fixed_point_that_is_on_no_cycle_runs_once() => Assert.Equal(["15 1 1 1 1"], Grammars.Graphs.Run("""
        var v = Graph.Of([1, 2], [3], [3], []).Vertices;
        Show(v[0].Reach, v[0].Runs, v[1].Runs, v[2].Runs, v[3].Runs);
        """));

    [Fact]
    public void One_that_never_converges_stops_at_the_limit_and_leaves_no_approximation()
    {
        var lines = Grammars.Graphs.Run("""
            var v = Graph.Of([1, 2], [0], [3], []).Vertices;
            Try(() => v[0].Longest);
            Try(() => v[1].Longest);
            Show(v[2].Longest);
            """);
        Assert.All(lines[..2], line => Assert.StartsWith("EvaluationException: Vertex.Longest still changes after 500 rounds", line));
        Assert.Equal("1", lines[2]);
    }

    [Fact]
    public void An_exception_in_a_later_round_leaves_no_approximation() => Assert.Equal(["FormatException: late", "7 7 7"], Grammars.Graphs.Run("""
        var v = Graph.Of([1], [2], [0]).Vertices;
        var rounds = 0;
        v[0].OnOnward = () => { if (++rounds == 2) throw new FormatException("late"); };
        Try(() => v[0].Reach);
        Show(v[2].Reach, v[1].Onward, v[0].Reach);
        """));

    [Fact]
    public void A_plain_cycle_met_inside_a_fixed_point_is_still_an_error() => Assert.Contains("Vertex.Height → Vertex.Height → Vertex.Height.", Grammars.Graphs.Run("""
        var v = Graph.Of([1], [0]).Vertices;
        v[1].OnOnward = () => _ = v[0].Height;
        Try(() => v[0].Reach);
        """)[0]);

    [Fact]
    public void Fixed_points_of_random_graphs_agree_with_a_search()
    {
        var generator =
            from size in Gen.Int[1, 14]
            from edges in Gen.Int[0, size - 1].Array[0, 3].Array[size]
            from order in Gen.Int[0, (4 * size) - 1].Array[0, 6]
            select (Edges: edges, Order: order);
        var seed = new PCG(1, 6);
        var cases = Enumerable.Range(0, 400 * TestScale.Factor).Select(_ => generator.Generate(seed, null, out var _)).ToList();
        var input = string.Join('/', cases.Select(@case => string.Join(';', @case.Edges.Prepend(@case.Order).Select(numbers => string.Join(',', numbers)))));

        var lines = Grammars.Graphs.Run($$"""
            foreach (var text in "{{input}}".Split('/'))
            {
                var rows = text.Split(';').Select(row => row.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(int.Parse).ToArray()).ToArray();
                var v = Graph.Of(rows[1..]).Vertices;
                foreach (var read in rows[0]) _ = (read % 4) switch { 0 => v[read / 4].Reach, 1 => v[read / 4].Onward, 2 => v[read / 4].Distance, _ => (object)v[read / 4].Sinks };
                Show([.. v.Select(vertex => $"{vertex.Reach}:{vertex.Onward}:{vertex.Distance}:{string.Join(',', vertex.Sinks.Order())}")]);
            }
            """);

        Assert.Equal(cases.Select(@case => string.Join(' ', @case.Edges.Select((_, vertex) => Expected(@case.Edges, vertex)))), lines);
    }

    private static string Expected(int[][] edges, int vertex)
    {
        var distances = Distances(edges, vertex);
        var sinks = distances.Keys.Where(other => edges[other].Length == 0).Order().ToList();
        var onward = edges[vertex].SelectMany(target => Distances(edges, target).Keys);
        return $"{Bits(distances.Keys)}:{Bits(onward)}:{sinks.Select(sink => distances[sink]).DefaultIfEmpty(99).Min()}:{string.Join(',', sinks)}";

        static ulong Bits(IEnumerable<int> vertices) => vertices.Aggregate(0UL, (bits, other) => bits | (1UL << other));
    }

    private static Dictionary<int, int> Distances(int[][] edges, int start)
    {
        var distances = new Dictionary<int, int> { [start] = 0 };
        for (var queue = new Queue<int>([start]); queue.TryDequeue(out var vertex);)
        {
            foreach (var target in edges[vertex].Where(target => distances.TryAdd(target, distances[vertex] + 1)))
            {
                queue.Enqueue(target);
            }
        }

        return distances;
    }
}
