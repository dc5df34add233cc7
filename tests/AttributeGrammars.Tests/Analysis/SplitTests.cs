using AttributeGrammars.Tests.Textbook;

namespace AttributeGrammars.Tests.Analysis;

/// <summary>Static evaluation of grammars whose subtrees choose the order of the rules.</summary>
[Collection(DeepStacks.Name)]
public class SplitTests
{
    private const string Admitted = "Require = GrammarClass.NonCircular";

    private const string Nested = """
        [Nonterminal, Grammar(Require = GrammarClass.NonCircular)]
        public abstract partial class Either
        {
            [Inherited] public partial int InX { get; }
            [Inherited] public partial int InY { get; }
            [Synthesized] public partial int OutX { get; }
            [Synthesized] public partial int OutY { get; }
        }

        [Production] public partial class First : Either { void Semantics(Rules r) { r.Define(OutX, () => InX + 1); r.Define(OutY, () => 10); } }
        [Production] public partial class Second : Either { void Semantics(Rules r) { r.Define(OutX, () => 20); r.Define(OutY, () => InY + 2); } }

        [Production]
        public partial class Knot(Either? inner) : Either
        {
            public Either? Inner { get; set; } = inner;

            void Semantics(Rules r)
            {
                r.Define(Inner?.InX, () => InX + (Inner?.OutY ?? 0));
                r.Define(Inner?.InY, () => Inner?.OutX ?? 0);
                r.Define(OutX, () => Inner?.OutX ?? -1);
                r.Define(OutY, () => 0);
            }
        }
        """;

    [Fact]
    public void Only_the_productions_that_need_it_switch() => Assert.EndsWith(
        "The subtrees choose the plan of Top.",
        Notation.Compile(Examples.OneLevel, options: Admitted).Clean().Report());

    [Fact]
    public void Marks_are_found_for_a_deep_tree_on_a_small_stack() => Assert.Equal("2221", Notation.Compile(Examples.AnyLevel, """
        Y y = new N();
        for (var i = 0; i < 20_000; i++) y = new Down(new Again(y));
        var result = 0;
        var thread = new Thread(() => result = new Top(new Pass(), y, new Wrap(new M())).Result, 256 * 1024);
        thread.Start();
        thread.Join();
        Console.Write(result);
        """, Admitted).Run());

    [Fact]
    public void Marks_are_found_anew_after_a_child_is_changed() => Assert.Equal("111 20 -1", Compiled.From(Nested, """
        var knot = new Knot(new First());
        var top = new Knot(knot);
        foreach (var inner in new Either?[] { new First(), new Second(), null })
        {
            knot.Inner = inner;
            top.Evaluate(100, 0);
            Console.Write($"{top.OutX} ");
        }
        """).Run());

    [Fact]
    public void A_node_at_exponentially_many_places_is_refused_at_once() => Assert.Equal("refused", Notation.Compile(Examples.OneLevel + """

        Echo: Y -> Y1 Y2 { S2 = Y1.S2; S3 = Y1.S3; Y1.I2 = I2; Y1.I3 = I3 + Y2.S3; Y2.I2 = 0; Y2.I3 = I3 }
        """, """
        Y y = new N();
        for (var i = 0; i < 100; i++) y = new Echo(y, y);
        try { Console.Write(new Top(new Pass(), y, new Wrap(new M())).Result); }
        catch (EvaluationException) { Console.Write("refused"); }
        """, Admitted).Run());

    [Fact]
    public void A_null_child_whose_mark_is_needed_is_named() => Assert.Contains("Top.Y", Notation.Compile(Examples.OneLevel, """
        try { Console.Write(new Top(new Pass(), null!, new Wrap(new M())).Result); }
        catch (EvaluationException exception) { Console.Write(exception.Message); }
        """, Admitted).Run());
}
