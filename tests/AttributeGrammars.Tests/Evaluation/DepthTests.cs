using AttributeGrammars.Tests.Harness;
using static AttributeGrammars.Tests.Evaluation.Grammars;

namespace AttributeGrammars.Tests.Evaluation;

[Collection(DeepStacks.Name)]
public class DepthTests
{
    [Fact]
    public void A_chain_of_a_million_nodes_is_evaluated_and_copied_on_a_small_stack() => Assert.Equal(["-500001500001", "-500001500001", "FormatException: unlucky"], Run("""
        static Page Chain(int length, int last)
        {
            Box box = new Glyph(last);
            for (var i = 0; i < length; i++) box = new Beside(box, new Glyph(1));
            return new Page(box);
        }

        var page = Chain(1_000_000, 1);
        Console.WriteLine(Try.OnSmallStack(() => page.Checksum));
        Console.WriteLine(Try.OnSmallStack(() => Tree.Copy(page).Checksum));
        Console.WriteLine(Try.OnSmallStack(() => Chain(20_000, 13).Checksum));
        """, Layout));

    [Fact]
    public void A_deep_tree_collects_in_order() => Assert.Equal(["400000 199999 0"], Run("""
        Stmt body = new Skip();
        for (var i = 0; i < 200_000; i++) body = new Named($"{i}", body);
        var module = new Module(body);
        Console.WriteLine(Try.OnSmallStack(() => { module.Evaluate(0); return $"{module.Names.Count} {module.Names[0]} {module.Names[^1]}"; }));
        """, ImplicitRuleTests.Blocks));

    [Theory]
    [InlineData("Static")]
    [InlineData("OnDemand")]
    public void A_static_initializer_may_evaluate_a_deep_tree_whose_rules_read_its_class(string mode) => Assert.Equal(["300000", "600000"], Run($$"""
        Console.WriteLine(Try.OnSmallStack(() => Link.Chain(() => 1).Weight));
        Console.WriteLine(Try.OnSmallStack(() => Weights.Total));

        static class Weights
        {
            public static readonly int Unit = int.Parse("2");
            public static readonly int Total = Link.Chain(() => Unit).Weight;
        }

        [Production, Grammar(Evaluation = Evaluation.{{mode}})] sealed partial class Link(Link? next, Func<int> unit)
        {
            [Synthesized] public partial int Weight { get; }
            public static Link Chain(Func<int> unit) => Enumerable.Range(1, 299_999).Aggregate(new Link(null, unit), (rest, _) => new(rest, unit));
            void Semantics(Rules r) => r.Define(Weight, () => (next?.Weight ?? 0) + unit());
        }
        """));

    [Fact]
    public void Rules_may_nest_first_reads_deeply_and_Evaluate_until_the_stack_is_full() => Assert.Equal(
        ["20000", "EvaluationException: A Level is evaluated inside so many other evaluations that the stack is full"],
        Run("""
            Level.Below = number => new Level(number - 1).Height;
            Console.WriteLine(Try.OnSmallStack(() => new Level(20_000).Height));
            Level.Below = number => { var next = new Level(number - 1); next.Evaluate(); return next.Height; };
            Console.WriteLine(Try.OnSmallStack(() => new Level(20_000).Height).Split('.')[0]);

            [Production] sealed partial class Level(int number)
            {
                public static Func<int, int> Below = _ => 0;
                [Synthesized] public partial int Height { get; }
                void Semantics(Rules r) => r.Define(Height, () => number == 0 ? 0 : 1 + Below(number));
            }
            """));

    [Fact]
    public void Rules_on_a_spare_stack_see_the_context_of_their_own_caller() => Assert.Equal(["first", "second"], Run("""
        foreach (var name in new[] { "first", "second" })
        {
            Link chain = new(null);
            for (var i = 0; i < 50_000; i++) chain = new(chain);
            Console.WriteLine(Try.OnSmallStack(() => { Link.Caller.Value = name; return chain.Seen; }));
        }

        [Production] sealed partial class Link(Link? next)
        {
            public static readonly AsyncLocal<string> Caller = new();
            [Synthesized] public partial string? Seen { get; }
            void Semantics(Rules r) => r.Define(Seen, () => next is null ? Caller.Value : next.Seen);
        }
        """));
}
