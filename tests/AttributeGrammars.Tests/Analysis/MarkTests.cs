using AttributeGrammars.Tests.OnDemand;
using AttributeGrammars.Tests.Textbook;

namespace AttributeGrammars.Tests.Analysis;

/// <summary>Static evaluation of grammars whose apparent cycles only a list, an absent child or a computed child rules out.</summary>
[Collection(DeepStacks.Name)]
public class MarkTests
{
    /// <summary>Each production carries one lane through, so a parent may feed each lane into the other.</summary>
    public const string Either = """
        [Nonterminal]
        public abstract partial record Either
        {
            [Inherited] public partial int InX { get; }
            [Inherited] public partial int InY { get; }
            [Synthesized] public partial int OutX { get; }
            [Synthesized] public partial int OutY { get; }
        }

        [Production] public partial record First : Either { void Semantics(Rules r) { r.Define(OutX, () => InX + 1); r.Define(OutY, () => 10); } }
        [Production] public partial record Second : Either { void Semantics(Rules r) { r.Define(OutX, () => 20); r.Define(OutY, () => InY + 2); } }

        """;

    private const string Knot = """
        [Production, Grammar(Require = GrammarClass.NonCircular)]
        public partial record Knot(Either Inner)
        {
            [Synthesized] public partial int Result { get; }
            void Semantics(Rules r)
            {
                r.Define(Inner.InX, () => Inner.OutY);
                r.Define(Inner.InY, () => Inner.OutX);
                r.Define(Result, () => 100 * Inner.OutX + Inner.OutY);
            }
        }

        """;

    // Only the first element gets its lanes tied together; were all tied, a First beside a Second would close a cycle.
    private static readonly SharedGrammar Heads = new(Either + """
        [Production, Grammar(Require = GrammarClass.NonCircular)]
        public partial record Head(List<Either> Items, Action? OnResult = null)
        {
            [Synthesized] public partial string Result { get; }
            void Semantics(Rules r)
            {
                r.Chain(Items, item => item.InX, first: () => Items[0].OutY, next: previous => 0);
                r.Chain(Items, item => item.InY, first: () => Items[0].OutX, next: previous => 5);
                r.Define(Result, () => { OnResult?.Invoke(); return string.Join(' ', Items.Select(item => $"{item.OutX},{item.OutY}")); });
            }
        }
        """);

    [Fact]
    public void Chains_that_feed_each_other_are_evaluated_by_sweeps() => Assert.EndsWith("Recursive sweeps take the place of loops over Row.Cells.", Compiled.From(Zigzag("")).Clean().Report());

    // A = 5, 10, 11; B = 10, 11, 12; C = 11, 12, 0.
    [Theory]
    [InlineData("", "Evaluate")]
    [InlineData("Trace = true", "Evaluate")]
    [InlineData("Parallel = true", "EvaluateInParallel")]
    public void Sweeps_give_the_values(string options, string method) => Assert.Equal("|15|26 33 23|", Compiled.From(Zigzag(options), $$"""
        foreach (var count in new[] { 0, 1, 3 })
        {
            var row = new Row([.. Enumerable.Range(0, count).Select(_ => new Cell())]);
            row.{{method}}(seed: 5);
            Console.Write(string.Join(' ', row.Sums) + "|");
        }
        """).Run());

    [Fact]
    public void A_swept_list_is_as_long_as_memory_allows() => Assert.Equal("200000", Compiled.From(Zigzag(""), """
        var row = new Row([.. Enumerable.Range(0, 200_000).Select(_ => new Cell())]);
        var thread = new Thread(() => row.Evaluate(seed: 5), 256 * 1024);
        thread.Start();
        thread.Join();
        Console.Write(row.Sums.Count);
        """).Run());

    [Theory]
    [InlineData("default", "Row.Cells is null")]
    [InlineData("[new Cell(), null!]", "Row.Cells[1] is null")]
    public void A_null_in_a_swept_list_is_named(string cells, string message) => Assert.StartsWith(message, Compiled.From(Zigzag(""), $$"""
        try { new Row({{cells}}).Evaluate(seed: 5); }
        catch (EvaluationException exception) { Console.Write(exception.Message); }
        """).Run());

    [Fact]
    public void The_first_element_of_a_list_chooses_the_plan_of_its_owner() => Assert.Equal(["11,10 20,7", "20,22 1,10", ".", "True"], Heads.Run("""
        var head = new Head([new First(), new Second()]);
        Show(head.Result);
        head.Items.Reverse();
        head.Evaluate();
        Show(head.Result);
        Show(new Head([]).Result + ".");
        Show(head is AttributeGrammars.CompilerServices.IScheduledNode);
        """));

    [Fact]
    public void Racing_first_reads_mark_and_sweep_a_list_once() => Assert.Equal(["0 200"], Heads.Run("""
        var (runs, wrong, start) = (0, 0, new Barrier(4));
        var heads = Enumerable.Range(0, 200).Select(_ => new Head([new Second(), new First()], () => { Thread.Yield(); Interlocked.Increment(ref runs); })).ToList();
        Threads(4, _ => heads.ForEach(head =>
        {
            start.SignalAndWait();
            if (head.Result != "20,22 1,10") Interlocked.Increment(ref wrong);
        }));
        Show(wrong, runs);
        """));

    [Fact]
    public void An_absent_child_passes_a_chain_by_and_a_present_one_cuts_it() => Assert.Equal("4 4 | 7 3", Compiled.From("""
        [Production, Grammar(Require = GrammarClass.NonCircular)]
        public partial record Top(Maybe Body)
        {
            [Synthesized] public partial string Result { get; }
            void Semantics(Rules r)
            {
                r.Define(Body.In, () => Body.Echo + 1);
                r.Define(Body.Back, () => Body.Out);
                r.Define(Result, () => $"{Body.In} {Body.Out}");
            }
        }

        [Production]
        public partial record Maybe(Cut? Inner)
        {
            [Inherited(Chain = nameof(Out))] public partial int In { get; }
            [Synthesized] public partial int Out { get; }
            [Inherited] public partial int Back { get; }
            [Synthesized] public partial int Echo { get; }
            void Semantics(Rules r)
            {
                r.Define(Inner?.Given, () => Back);
                r.Define(Echo, () => Inner?.Doubled ?? 3);
            }
        }

        [Production]
        public partial record Cut
        {
            [Inherited(Chain = nameof(Out))] public partial int In { get; }
            [Synthesized] public partial int Out { get; }
            [Inherited] public partial int Given { get; }
            [Synthesized] public partial int Doubled { get; }
            void Semantics(Rules r) { r.Define(Out, () => 3); r.Define(Doubled, () => 2 * Given); }
        }
        """, """
        Console.Write($"{new Top(new Maybe(null)).Result} | {new Top(new Maybe(new Cut())).Result}");
        """).Run());

    [Fact]
    public void A_child_that_is_computed_from_parameters_is_built_once_and_marked() => Assert.Equal("1110 2022 6", Compiled.From(Either + Knot + """
        [Production]
        public partial record Sugar(int Levels, bool IsFirst) : Either
        {
            public static int Built;
            [Synthesized(HigherOrder = true)] public partial Either Made { get; }
            void Semantics(Rules r)
            {
                r.Define(Made, () => { Built++; return Levels > 1 ? new Sugar(Levels - 1, IsFirst) : IsFirst ? new First() : (Either)new Second(); });
                r.Define(Made.InX, () => InX);
                r.Define(Made.InY, () => InY);
                r.Define(OutX, () => Made.OutX);
                r.Define(OutY, () => Made.OutY);
            }
        }
        """, """
        Console.Write($"{new Knot(new Sugar(3, true)).Result} {new Knot(new Sugar(3, false)).Result} {Sugar.Built}");
        """).Run());

    [Fact]
    public void An_endless_expansion_is_stopped_while_it_is_marked() => Assert.Contains("inside 50 others", Compiled.From(Either + Knot.Replace("Grammar(", "Grammar(MaxExpansionDepth = 50, ") + """
        [Production]
        public partial record Again : Either
        {
            [Synthesized(HigherOrder = true)] public partial Either Made { get; }
            void Semantics(Rules r)
            {
                r.Define(Made, () => new Again());
                r.Define(Made.InX, () => InX);
                r.Define(Made.InY, () => InY);
                r.Define(OutX, () => Made.OutX);
                r.Define(OutY, () => Made.OutY);
            }
        }
        """, """
        try { Console.Write(new Knot(new Again()).Result); }
        catch (EvaluationException exception) { Console.Write(exception.Message); }
        """).Run());

    [Fact]
    public void A_child_that_is_computed_from_attributes_is_named_as_the_reason_for_having_no_plans()
    {
        var compiled = Compiled.From(Either + """
            [Production, Grammar(Require = GrammarClass.NonCircular)]
            public partial record Late
            {
                [Inherited] public partial bool Which { get; }
                [Synthesized(HigherOrder = true)] public partial Either Made { get; }
                void Semantics(Rules r)
                {
                    r.Define(Made, () => Which ? new First() : new Second());
                    r.Define(Made.InX, () => Made.OutY);
                    r.Define(Made.InY, () => Made.OutX);
                }
            }
            """, "var late = new Late(); late.Evaluate(which: false); Console.Write(late.Made.OutY);");

        Assert.Contains("depends on which tree Late.Made is", compiled.Single("ATG0011").Message);
        var program = compiled.Load();
        Assert.Equal("22", program.Run());
    }

    [Fact]
    public void A_type_with_no_finite_tree_costs_the_others_no_plans()
    {
        var compiled = Compiled.From(Either + Knot + """
            [Production]
            public partial record Endless(Knot Beside, Endless Next)
            {
                [Inherited] public partial string In { get; }
                [Synthesized] public partial string Out { get; }
                void Semantics(Rules r) { r.Define(Out, () => In + Next.Out); r.Define(Next.In, () => Next.Out.Trim()); }
            }
            """, """
            var knot = new Knot(new First());
            try { new Endless(knot, new Endless(knot, null!)).Evaluate("x"); }
            catch (EvaluationException exception) { Console.Write($"{knot.Result} {exception.Message}"); }
            """);

        Assert.EndsWith("The subtrees choose the plan of Knot.", compiled.Report());
        var program = compiled.Load();
        Assert.StartsWith("1110 Endless.Next is null", program.Run());
    }

    private static string Zigzag(string options) => $$"""
        [Production, Grammar({{options}})]
        public sealed partial record Row(ImmutableArray<Cell> Cells)
        {
            [Inherited] public partial int Seed { get; }
            [Collected] public partial IReadOnlyList<int> Sums { get; }
            void Semantics(Rules r)
            {
                r.Chain(Cells, cell => cell.A, first: () => Seed, next: previous => previous.B);
                r.Chain(Cells, cell => cell.B, first: () => 2 * Seed, next: previous => previous.C);
                r.ChainBack(Cells, cell => cell.C, last: () => 0, previous: next => next.A + 1);
            }
        }

        [Production]
        public sealed partial record Cell
        {
            [Inherited] public partial int A { get; }
            [Inherited(Keep = false)] public partial int B { get; }
            [Inherited] public partial int C { get; }
            void Semantics(Rules r) => r.Contribute((Row row) => row.Sums, () => A + B + C);
        }
        """;
}
