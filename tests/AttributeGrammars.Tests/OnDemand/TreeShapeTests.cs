namespace AttributeGrammars.Tests.OnDemand;

public class TreeShapeTests
{
    [Theory]
    [InlineData("new Add(leaf, leaf)", "One Num object is at two places in the tree, but it inherits Scale")]
    [InlineData("new Add(leaf, new Nested(new Top(2, leaf)))", "One Num object is at two places")]
    [InlineData("new Add(leaf, null!)", "Add.Right is null.")]
    [InlineData("new All(null!)", "All.Items is null.")]
    [InlineData("new All([leaf, null!])", "All.Items[1] is null.")]
    public void A_malformed_tree_fails_at_each_read(string body, string message)
    {
        var lines = Grammars.Scaled.Run($"var leaf = new Num(1); var top = new Top(1, {body}); Try(() => top.Value); Try(() => top.Value);");
        Assert.StartsWith($"EvaluationException: {message}", lines[0]);
        Assert.Equal(lines[0], lines[1]);
    }

    [Fact]
    public void A_subtree_that_needs_nothing_may_be_shared_and_keeps_its_values() => Assert.Equal(["1099511627776 1", "1099511627776 1"], Grammars.Scaled.Run("""
        var runs = 0;
        var top = new Top(1, new Probe(() => ++runs));
        for (var i = 0; i < 40; i++) top = new Top(1, new Add(new Nested(top), new Nested(top)));
        Show(top.Value, runs);
        Show(new Top(5, new Nested(top)).Value, runs);
        """));

    [Fact]
    public void A_tree_whose_nodes_went_to_another_never_reads_the_values_that_they_have_there() => Assert.Equal(["30 10", "6 2", "60 10"], Grammars.Scaled.Run("""
        var first = new Top(2, new Add(new Num(1), new Num(2)));
        first.Evaluate();
        var second = first with { Factor = 10 };
        Show(second.Value, second.Body.Scale);
        Show(first.Value, first.Body.Scale);
        Show(second.Twice, second.Body.Scale);
        """));

    [Fact]
    public void A_node_that_was_taken_out_does_not_bring_back_an_earlier_evaluation()
    {
        var lines = Grammars.Scaled.Run("""
            var removed = new Num(1);
            var all = new All([new Num(3), removed]);
            all.Evaluate(scale: 1);
            all.Items.RemoveAt(1);
            all.Evaluate(scale: 5);
            Try(() => removed.Value);
            Show(all.Value);
            """);
        Assert.StartsWith("EvaluationException: Num.Value has no value yet", lines[0]);
        Assert.Equal("15", lines[1]);
    }

    [Fact]
    public void A_rule_may_evaluate_another_tree_but_not_its_own()
    {
        var lines = Grammars.Scaled.Run("""
            var other = new Num(3);
            Show(new Top(1, new Probe(() => Enumerable.Range(1, 3).Sum(scale => { other.Evaluate(scale); return other.Value; }))).Value);
            Top top = null!;
            top = new Top(1, new Probe(() => { top.Evaluate(); return 0; }));
            Try(() => top.Value);
            """);
        Assert.Equal("18", lines[0]);
        Assert.StartsWith("EvaluationException: A Top is needed for its own evaluation", lines[1]);
    }

    [Fact]
    public void A_copy_can_stand_at_a_second_place() => Assert.Equal(["9"], Grammars.Scaled.Run("""
        var sum = new Add(new Num(1), new Num(2));
        Show(new Top(1, new All([sum, Tree.Copy(sum)])).Value);
        """));
}
