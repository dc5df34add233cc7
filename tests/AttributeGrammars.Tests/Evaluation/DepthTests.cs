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
