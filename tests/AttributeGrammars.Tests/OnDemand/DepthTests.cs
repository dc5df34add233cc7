namespace AttributeGrammars.Tests.OnDemand;

[Collection(DeepStacks.Name)]
public class DepthTests
{
    [Fact]
    public void A_million_levels_fit_a_small_stack_down_and_up() => Assert.Equal(["3 3000003"], Grammars.Scaled.Run("""
        Expr deepest = new Num(1), body = deepest;
        for (var i = 0; i < 1_000_000; i++) body = new Add(body, new Num(1));
        var top = new Top(3, body);
        OnSmallStack(() => { top.Evaluate(); Show(deepest.Scale, top.Value); });
        """));

    [Fact]
    public void An_exception_comes_up_from_a_great_depth() => Assert.Equal(["FormatException: deep", "20005"], Grammars.Scaled.Run("""
        var fails = true;
        Expr body = new Probe(() => fails ? throw new FormatException("deep") : 5);
        for (var i = 0; i < 20_000; i++) body = new Add(body, new Num(1));
        var top = new Top(1, body);
        OnSmallStack(() => { Try(() => top.Value); fails = false; Show(top.Value); });
        """));

    [Fact]
    public void A_list_of_a_million_is_chained_from_its_far_end_and_collected() => Assert.Equal(["500000 500000 499999"], Grammars.Outline.Run("""
        var blank = new Blank();
        var book = new Book(new Section(null, [.. Enumerable.Range(0, 1_000_000).Select(i => i % 2 == 0 ? blank : (Part)new Figure())], blank));
        OnSmallStack(() => { book.Evaluate(number: 0); Show(book.Next, book.Numbers.Count, book.Numbers[^1]); });
        """));

    [Fact]
    public void A_long_cycle_fits_a_small_stack() => Assert.Equal(["True"], Grammars.Graphs.Run("""
        var ring = Graph.Of([.. Enumerable.Range(1, 20_000).Select(next => new[] { next % 20_000 })]);
        OnSmallStack(() => Show(ring.Vertices.All(vertex => vertex.Reach == ulong.MaxValue)));
        """));

    [Fact]
    public void An_endless_expansion_stops_at_the_limit() => Assert.StartsWith("EvaluationException: Repeat.Expansion is a computed child inside 20000 others", Grammars.Outline.Run("""
        var book = new Book(new Repeat(-1, new Blank()));
        book.Evaluate(number: 0);
        Try(() => book.Next);
        """)[0]);
}
