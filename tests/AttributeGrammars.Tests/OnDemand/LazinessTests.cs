namespace AttributeGrammars.Tests.OnDemand;

public class LazinessTests
{
    [Fact]
    public void A_rule_runs_at_the_first_read_and_once_and_not_at_all_in_a_branch_not_taken() => Assert.Equal(["0 0", "7 14 7", "1 0", "8 1 1"], Grammars.Scaled.Run("""
        var (taken, skipped) = (0, 0);
        var other = new Probe(() => { skipped++; return 8; });
        var top = new Top(1, new If(new Num(1), new Probe(() => { taken++; return 7; }), other));
        top.Evaluate();
        Show(taken, skipped);
        Show(top.Value, top.Twice, top.Body.Value);
        Show(taken, skipped);
        Show(other.Value, taken, skipped);
        """));

    [Fact]
    public void Evaluate_takes_inherited_values_and_may_be_called_again_after_a_change() => Assert.Equal(["32 11", "8 3", "408 4"], Grammars.Scaled.Run("""
        var all = new All([new Num(1), new Num(2)]);
        all.Evaluate(scale: 10);
        Show(all.Value, all.Items[1].Scale);
        all.Evaluate(scale: 2);
        Show(all.Value, all.Items[1].Scale);
        all.Items.Add(new Num(100));
        all.Evaluate(scale: 2);
        Show(all.Value, all.Items[2].Scale);
        """));

    [Fact]
    public void Evaluate_also_forgets_subtrees_that_need_nothing() => Assert.Equal(["1", "11"], Grammars.Scaled.Run("""
        var all = new All([new Num(1)]);
        var top = new Top(1, new Nested(new Top(1, all)));
        Show(top.Value);
        all.Items.Add(new Num(5));
        top.Evaluate();
        Show(top.Value);
        """));

    [Fact]
    public void A_node_that_needs_inherited_values_says_which()
    {
        var lines = Grammars.Scaled.Run("""
            var leaf = new Num(2);
            var top = new Top(3, leaf);
            Try(() => leaf.Value);
            Show(top.Twice, leaf.Local);
            """);
        Assert.StartsWith("EvaluationException: Num.Value has no value yet, because this node needs Scale from above.", lines[0]);
        Assert.Equal("12 5", lines[1]);
    }

    [Fact]
    public void An_exception_passes_unchanged_with_the_rule_in_its_trace_and_the_read_can_be_repeated() => Assert.Equal(["True True", "3", "8"], Grammars.Scaled.Run("""
        var failure = new FormatException();
        var fails = true;
        var add = new Add(new Num(3), new Probe(() => fails ? throw failure : 5));
        var top = new Top(1, add);
        try { Show(top.Value); } catch (FormatException caught) { Show(caught == failure, caught.StackTrace!.Contains("File0.cs:line")); }
        Show(add.Left.Value);
        fails = false;
        Show(top.Value);
        """));

    [Fact]
    public void A_rule_may_catch_an_exception_and_read_again() => Assert.Equal(["9"], Grammars.Scaled.Run("""
        var tries = 0;
        var flaky = new Probe(() => tries++ == 0 ? throw new FormatException() : 9);
        var patient = new Probe(() => { try { return flaky.Value; } catch (FormatException) { return flaky.Value; } });
        Show(new Top(1, new If(new Num(1), patient, flaky)).Value);
        """));

    [Fact]
    public void Records_ignore_their_attributes_and_a_with_copy_is_unevaluated()
    {
        var lines = Grammars.Scaled.Run("""
            var leaf = new Num(2);
            var top = new Top(3, leaf);
            Show(top.Value, leaf.Local, leaf == new Num(2), leaf.GetHashCode() == new Num(2).GetHashCode(), top);
            var twin = leaf with { N = 4 };
            Try(() => twin.Local);
            twin.Evaluate(scale: 10);
            Show(twin.Local, leaf.Local);
            """);
        Assert.Equal("6 5 True True Top { Factor = 3, Body = Num { N = 2 } }", lines[0]);
        Assert.StartsWith("EvaluationException: Num.Local has no value yet", lines[1]);
        Assert.Equal("14 5", lines[2]);
    }

    [Fact]
    public void Arguments_are_remembered_one_by_one_and_nodes_by_identity() => Assert.Equal(["True False 40"], Grammars.Graphs.Run("""
        var (one, other) = Graph.Of([], []).Vertices is [var a, var b] ? (a, b) : default;
        for (var i = 0; i < 100; i++) { one.Is(one, null, i % 20); one.Is(other, "x", i % 20); }
        Show(one.Is(one, null, 0), one.Is(other, "x", 19), one.Runs);
        """));

    [Fact]
    public void Equal_records_are_different_arguments() => Assert.Equal("True False", Compiled.From("""
        var pair = new Pair(new Leaf(), new Leaf());
        Console.WriteLine($"{pair.IsFirst(pair.First)} {pair.IsFirst(pair.Second)}");

        [Production] partial record Leaf;

        [Production, Grammar(Evaluation = Evaluation.OnDemand)]
        partial record Pair(Leaf First, Leaf Second)
        {
            [Synthesized] public partial bool IsFirst(Leaf leaf);
            void Semantics(Rules r) => r.Define(IsFirst, (Leaf leaf) => ReferenceEquals(leaf, First));
        }
        """).Run());
}
