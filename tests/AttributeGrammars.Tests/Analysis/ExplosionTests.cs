using AttributeGrammars.Core;
using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.Diagnostics;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Tests.Textbook;

namespace AttributeGrammars.Tests.Analysis;

/// <summary>Grammars whose exact analysis or whose plans are exponential. Without a budget, none of these tests would end.</summary>
public class ExplosionTests
{
    private const int Lanes = 12;

    private const string Either = """

        First: Either -> { OutX = InX; OutY = 1 }
        Second: Either -> { OutX = 2; OutY = InY }
        """;

    /// <summary>Its trees connect the inputs to the outputs by every permutation.</summary>
    private static string Shuffles => $$"""

        Leaf: Wires -> { {{Each(i => $"Out{i} = In{i} + 1")}} }
        Swap: Wires -> Wires1 { {{Each(i => $"Wires1.In{i} = In{(i < 2 ? 1 - i : i)}; Out{i} = Wires1.Out{i}")}} }
        Turn: Wires -> Wires1 { {{Each(i => $"Wires1.In{i} = In{(i + 1) % Lanes}; Out{i} = Wires1.Out{i}")}} }
        """;

    private static string TooManyGraphs => $$"""
        Top: S -> Wires Either { Result = Either.OutX; {{Each(i => $"Wires.In{i} = Either.OutY")}}; Either.InX = {{Each(i => $"Wires.Out{i}", " + ")}}; Either.InY = Either.OutX }
        """ + Shuffles + Either;

    private static string TooManyOrders => $$"""
        Top: S -> Wires { Result = Wires.Out{{Lanes - 1}}; {{Each(i => $"Wires.In{i} = {(i == 0 ? "0" : $"Wires.Out{i - 1}")}")}} }
        Leaf: Wires -> { {{Each(i => $"Out{i} = In{i} + 1")}} }
        Swap: Wires -> Wires1 { {{Each(i => $"Wires1.In{(i < 2 ? 1 - i : i)} = In{i}; Out{i} = Wires1.Out{(i < 2 ? 1 - i : i)}")}} }
        Turn: Wires -> Wires1 { {{Each(i => $"Wires1.In{(i + 1) % Lanes} = In{i}; Out{i} = Wires1.Out{(i + 1) % Lanes}")}} }
        """;

    [Fact]
    public void Too_many_graphs_leave_circularity_undecided_and_the_grammar_is_evaluated_on_demand() =>
        Check(TooManyGraphs, "new Top(new Swap(new Turn(new Leaf())), new First())", "too many cases to decide", 2 * Lanes);

    [Fact]
    public void A_plain_cycle_is_found_among_too_many_graphs() => Assert.StartsWith("Wrong.Result depends on itself", Notation.Compile(TooManyGraphs + """

        Wrong: S -> Idle { Result = Result }
        Rest: Idle -> { }
        """).Single("ATG0001").Message);

    [Fact]
    public void An_undecided_grammar_is_in_no_class()
    {
        var verdict = Checked(TooManyGraphs).Verdict;

        Assert.Equal(Circularity.Undecided, verdict.Circularity);
        Assert.Null(verdict.Classify(CancellationToken.None).Kind);
    }

    [Fact]
    public void An_exact_test_with_no_limit_ends_when_it_is_cancelled()
    {
        var test = Checked(TooManyGraphs).Verdict.Absolute;
        var relevance = Relevance.ToAnyCycle(test, CancellationToken.None);
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));

        Assert.Throws<OperationCanceledException>(() => ExactTest.AnyCycle(test.Grammar, relevance, new Budget(long.MaxValue, cancellation.Token)));
    }

    [Fact]
    public void Too_many_cases_of_one_production_are_evaluated_on_demand()
    {
        var rules = Each(i => $"{Child(i)}.InX = {Child(i)}.OutY; {Child(i)}.InY = {Child(i)}.OutX");
        var children = Each(i => $"Wrap{Letter(i)}: Of{Letter(i)} -> Either {{ OutX = Either.OutX; OutY = Either.OutY; Either.InX = InX; Either.InY = InY }}", "\n");
        Check(
            $"Top: S -> {Each(Child, " ")} {{ Result = {Each(i => $"{Child(i)}.OutX", " + ")}; {rules} }}\n{children}{Either}",
            $"new Top({Each(i => $"new Wrap{Letter(i)}(new {(i == 0 ? "First" : "Second")}())", ", ")})",
            "No tree has a cycle",
            (2 * Lanes) - 1);

        static string Child(int i) => $"Of{Letter(i)}";

        static char Letter(int i) => (char)('A' + i);
    }

    [Fact]
    public void Too_many_orders_of_visits_are_evaluated_on_demand() => Check(TooManyOrders, "new Top(new Swap(new Turn(new Leaf())))", "No tree has a cycle", Lanes);

    [Fact]
    public void The_planner_ends_when_it_is_cancelled_midway()
    {
        var grammar = Checked(TooManyOrders);
        var symbols = grammar.Lowered.Symbols;
        using var cancellation = new CancellationTokenSource();

        Assert.Throws<OperationCanceledException>(() => Planner.Plan(symbols, symbols, grammar.Verdict.Induced, CancelOnFirstQuestion, cancellation.Token));

        bool CancelOnFirstQuestion(Production production)
        {
            cancellation.Cancel();
            return grammar.Lowered.NeedsNothing(production);
        }
    }

    [Fact]
    public void Edges_that_are_on_no_cycle_cost_the_exact_test_nothing() => Assert.EndsWith("NC(1)", Notation.Compile($$"""
        Top: S -> Wires Either { Result = Wires.Out0; {{Each(i => $"Wires.In{i} = Either.OutY")}}; Either.InX = Either.OutY; Either.InY = Either.OutX }
        """ + Shuffles + Either).Clean("ATG0002").Class());

    [Fact]
    public void A_smallest_tree_of_exponential_size_is_cut_short()
    {
        var levels = Enumerable.Range(0, 50).Select(i => $"Two{i}: L{i}x -> L{i + 1}x1 L{i + 1}x2 {{ L{i + 1}x1.In = In; L{i + 1}x2.In = L{i + 1}x1.Out; Out = L{i + 1}x2.Out }}\n");
        var message = Notation.Compile($"Top: S -> L0x {{ L0x.In = L0x.Out }}\n{string.Concat(levels)}Leaf: L50x -> {{ Out = In }}").Single("ATG0001").Message;

        Assert.Contains("Top(Two0(Two1(", message);
        Assert.InRange(message.Length, 0, 1000);
    }

    private static string Each(Func<int, string> text, string separator = "; ") => string.Join(separator, Enumerable.Range(0, Lanes).Select(text));

    private static CheckedGrammar Checked(string grammar) => Assert.Single(ProjectGrammars.Of(Sources.Compilation(Notation.ToCSharp(grammar))).Grammars);

    private static void Check(string grammar, string tree, string reason, int result)
    {
        var compiled = Notation.Compile(grammar, $"Console.Write({tree}.Result);").Clean("ATG0002", "ATG0011");

        Assert.Contains(reason, Assert.Single(compiled.Problems, problem => problem.Id == "ATG0011").Message);
        var program = compiled.Load();
        Assert.Equal($"{result}", program.Run());
    }
}
