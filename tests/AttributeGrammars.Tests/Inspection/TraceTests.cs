using static AttributeGrammars.Tests.Inspection.Grammars;

namespace AttributeGrammars.Tests.Inspection;

public class TraceTests
{
    private const string Traced = ", Trace = true";

    /// <summary>Nodes are numbered in the order of evaluation, which differs between evaluators.</summary>
    private const string Print = """

        static void Print(string text) => Console.WriteLine(System.Text.RegularExpressions.Regex.Replace(text, @"#\d+", ""));
        """;

    public static TheoryData<string> Both => Evaluators;

    [Theory, MemberData(nameof(Both))]
    public void An_explanation_is_the_tree_of_values_that_were_read(string evaluation) => Assert.Equal(
        """
        Fraction.Value = 1.25  (File0.cs:6)
        ├─ Bit(1).Value = 1  (File0.cs:31)
        │  └─ Bit(1).Position = 0  (File0.cs:7)
        └─ More(1).Value = 0.25  (File0.cs:23)
           ├─ Bit(0).Value = 0  (File0.cs:31)
           │  └─ Bit(0).Position = -1  (File0.cs:21)
           │     └─ More(1).Position = -2  (File0.cs:8)
           │        └─ More(1).Length = 2  (File0.cs:22)
           │           └─ Bit(0).Length = 1  (File0.cs:30)
           └─ More(1).Position = -2  (File0.cs:8), as above
        Fraction.Value = 1.25  (File0.cs:6)
        ├─ Bit(1).Value = 1  (File0.cs:31) …
        └─ …
        True Value 1.25 /src/File0.cs 6
        More(1).Value = 8  (File0.cs:23)
        ├─ Bit(0).Value = 0  (File0.cs:31)
        │  └─ Bit(0).Position = 4  (File0.cs:21)
        │     └─ More(1).Position = 3  (given)
        └─ More(1).Position = 3  (given)
        Bit(7).Value threw FormatException  (File0.cs:31)
        True
        Fraction.Value was not computed during this trace. Set Trace = true in [Grammar], and evaluate the tree after the trace has started.
        """,
        Run(Binary, evaluation, """
            var part = new More(new Bit(0), 1);
            var tree = new Fraction(new Bit(1), part);
            var trace = EvaluationTrace.Start();
            _ = tree.Value;
            Print(trace.Explain(tree, nameof(tree.Value)));
            var last = trace.Steps[^1];
            Print(last.Explain(maxLines: 2));
            Console.WriteLine(FormattableString.Invariant($"{last.Node == tree} {last.Attribute} {last.Value} {last.File} {last.Line}"));

            part.Evaluate(position: 3);
            _ = part.Value;
            Print(trace.Explain(part, "Value"));

            try { _ = new Fraction(new Bit(7), new Bit(0)).Value; } catch (FormatException) { }
            Print(trace.Steps.Single(step => step.Exception is not null).ToString());

            trace.Dispose();
            var (count, later) = (trace.Steps.Count, new Fraction(new Bit(1), new Bit(1)));
            Console.WriteLine(later.Value == 1.5 && trace.Steps.Count == count);
            try { trace.Explain(later, "Value"); } catch (InvalidOperationException exception) { Console.WriteLine(exception.Message); }
            """ + Print, Traced));

    [Theory]
    [InlineData("Static", "")]
    [InlineData("Static", ", Parallel = true")]
    [InlineData("OnDemand", "")]
    public void Implied_rules_are_explained_and_what_only_passes_through_is_left_out(string evaluation, string options) => Assert.Equal(
        """
        Page.Late = ["b"]  ([Collected] on Page.Late)
        └─ Word("b") adds ["b"] to Late  (File0.cs:39)
           ├─ Word("b").At = 4  (Chain on Word.At)
           │  └─ Word("a").Next = 4  (File0.cs:38)
           │     └─ Word("a").At = 3  (Chain on Word.At)
           │        └─ Group.At = 3  (File0.cs:22)
           │           └─ Text.Width = 3  (File0.cs:9)
           │              └─ Text.Width = 2  (File0.cs:8)
           │                 └─ Page.Total = 2  (File0.cs:7)
           └─ Word("b").Width = 3  (Copy = true on Word.Width)
              └─ Text.Width = 3  (File0.cs:9), as above
        Word("b").Next = 5  (File0.cs:38)
        Group.At = 0  (File0.cs:22)
        """,
        Run(Items, evaluation, $"""
            var (full, empty) = (new Group([new("a"), new("b")]), new Group([]));
            var page = new Page([new Text(new([])), new Text(full)], new Text(empty));
            using var trace = EvaluationTrace.Start();
            page.Evaluate{(options.Length > 0 ? "InParallel" : "")}();
            _ = (page.Late, full.Next, empty.Next);
            Print(trace.Explain(page, "Late"));
            Print(trace.Find(full, "Next")!.Inputs.Single().ToString());
            Print(trace.Find(empty, "Next")!.Inputs.Single().ToString());
            """ + Print, Traced + options));

    [Theory, MemberData(nameof(Both))]
    public void Reads_of_lists_and_computed_children_are_recorded(string evaluation) => Assert.Equal(
        "Number(3).Value = 3  (File0.cs:7)\n6",
        Run(Sugar, evaluation, """
            using var trace = EvaluationTrace.Start();
            var tree = new Twice(new Number(3));
            _ = tree.Value;
            var sum = trace.Find(tree, "Value")!.Inputs.Single(input => input.Node is Sum);
            Print(sum.Inputs.Single().ToString());
            Console.WriteLine(sum.Value);
            """ + Print, Traced));

    [Fact]
    public void On_demand_arguments_remote_reads_and_rounds_of_a_fixed_point_are_recorded() => Assert.Equal(
        """
        Use("x").Size = 4  (File0.cs:18)
        ├─ Use("x").Lookup("x") = Scope  (File0.cs:6)
        └─ Scope.Size = 4  (File0.cs:7)
        Scope
        1,2,2
        Use("x").Rounds = 0  (given)
        Use(name: "x")  ↓Lookup(…)  ↑Size = 4  ↑Rounds = 2
        """,
        Run("""
            [Production, Grammar(OPTIONS)] public sealed partial class Scope(Use body)
            {
                [Synthesized] public partial int Size { get; }
                void Semantics(Rules r)
                {
                    r.Define(body.Lookup, (string name) => this);
                    r.Define(Size, () => 4);
                }
            }
            [Production] public sealed partial class Use(string name)
            {
                [Inherited] public partial Scope Lookup(string name);
                [Synthesized] public partial int Size { get; }
                [Synthesized] public partial int Rounds { get; }
                void Semantics(Rules r)
                {
                    r.Fixpoint(Rounds, bottom: () => 0);
                    r.Define(Size, () => name == "" ? Rounds : Lookup(name).Size);
                    r.Define(Rounds, () => Math.Min(2, Rounds + 1));
                }
            }
            """, "OnDemand", """
            var use = new Use("x");
            using var trace = EvaluationTrace.Start();
            new Scope(use).Evaluate();
            _ = (use.Size, use.Rounds);
            Print(trace.Explain(use, "Size"));
            Console.WriteLine(trace.Find(use, "Lookup", "x")!.Value);
            var rounds = trace.Steps.Where(step => step.Attribute == "Rounds").ToList();
            Console.WriteLine(string.Join(",", rounds.Select(step => step.Value)));
            Print(rounds[0].Inputs.Single().ToString());
            Console.WriteLine(Tree.Dump(use));
            """ + Print, Traced));
}
