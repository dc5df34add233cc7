namespace AttributeGrammars.Tests.OnDemand;

public class ThreadTests
{
    [Fact]
    public void Racing_first_reads_of_trees_that_share_subtrees_run_each_rule_once() => Assert.Equal(["0 0"], Grammars.Scaled.Run($$"""
        var runs = new int[{{200 * TestScale.Factor}} * 8];
        var forests = Enumerable.Range(0, runs.Length / 8).Select(round =>
        {
            var shared = Enumerable.Range(round * 8, 8).Select(i => new Top(1, new Probe(() => { Thread.Yield(); return Interlocked.Increment(ref runs[i]); }))).ToList();
            return new[] { shared, Enumerable.Reverse(shared) }.Select(order => new Top(1, new All([.. order.Select(top => new Nested(top))]))).ToArray();
        }).ToList();
        var (wrong, start) = (0, new Barrier(4));
        Threads(4, thread => forests.ForEach(forest =>
        {
            start.SignalAndWait();
            if (forest[thread % 2].Value != 8) Interlocked.Increment(ref wrong);
        }));
        Show(wrong, runs.Count(count => count != 1));
        """));

    [Fact]
    public void Threads_may_evaluate_their_own_trees_around_one_shared_subtree() => Assert.Equal(["0"], Grammars.Scaled.Run($$"""
        var (one, two, wrong) = (new Top(7, new Add(new Num(1), new Num(2))), new Top(1, new Num(100)), 0);
        Threads(4, thread =>
        {
            var tree = new Add(new Add(new Nested(thread % 2 == 0 ? one : two), new Nested(thread % 2 == 0 ? two : one)), new Num(1));
            for (var scale = 0; scale < {{1000 * TestScale.Factor}}; scale++)
            {
                tree.Evaluate(scale);
                if (tree.Value != 121 + scale) Interlocked.Increment(ref wrong);
            }
        });
        Show(wrong);
        """));

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Threads_that_each_need_the_tree_of_the_next_do_not_deadlock(int count) => Assert.Equal(["True"], Grammars.Scaled.Run($$"""
        var allInside = new CountdownEvent({{count}});
        var leaves = Enumerable.Range(0, {{count}}).Select(i => new Num(i)).ToList();
        var tops = leaves.Select((leaf, i) => new Top(10, new If(new Num(1), new Probe(() =>
        {
            allInside.Signal();
            allInside.Wait();
            return leaves[(i + 1) % leaves.Count].Value;
        }), leaf))).ToList();
        var results = new long[tops.Count];
        Threads(tops.Count, i => results[i] = tops[i].Value);
        Show(results.SequenceEqual(Enumerable.Range(1, tops.Count).Select(i => 10L * (i % tops.Count))));
        """));

    [Fact]
    public void A_cycle_across_two_threads_throws_in_both() => Assert.Equal(["2"], Grammars.Scaled.Run("""
        var inside = new[] { new ManualResetEventSlim(), new ManualResetEventSlim() };
        var (tops, cycles) = (new Top[2], 0);
        foreach (var i in new[] { 0, 1 }) tops[i] = new Top(1, new Probe(() => { inside[i].Set(); inside[1 - i].Wait(); return tops[1 - i].Value; }));
        Threads(2, i =>
        {
            try { _ = tops[i].Value; }
            catch (EvaluationException exception) when (exception.Message.Contains("→ Probe.Value → Top.Value → Probe.Value →")) { Interlocked.Increment(ref cycles); }
        });
        Show(cycles);
        """));

    [Fact]
    public void No_thread_sees_an_approximation() => Assert.Equal(["0"], Grammars.Graphs.Run($$"""
        var rings = Enumerable.Range(0, {{100 * TestScale.Factor}}).Select(_ => Graph.Of([.. Enumerable.Range(1, 16).Select(next => new[] { next % 16 })]).Vertices).ToList();
        rings.ForEach(ring => ring[5].OnOnward = () => Thread.Yield());
        var (wrong, start) = (0, new Barrier(4));
        Threads(4, thread => rings.ForEach(ring =>
        {
            start.SignalAndWait();
            Interlocked.Add(ref wrong, ring.Skip(thread * 4).Count(vertex => vertex.Onward != 0xFFFF || vertex.Reach != 0xFFFF));
        }));
        Show(wrong);
        """));
}
