using AttributeGrammars.Tests.Harness;
using static AttributeGrammars.Tests.Evaluation.Grammars;

namespace AttributeGrammars.Tests.Evaluation;

public class ComputedChildTests
{
    private const string Sugar = """
        [Nonterminal, Grammar(MaxExpansionDepth = 50_000)]
        abstract partial class Expr
        {
            public static int Runs;
            [Inherited(Copy = true)] public partial int X { get; }
            [Synthesized(Copy = true)] public partial int Value { get; }
        }

        [Production] sealed partial class Variable : Expr
        {
            void Semantics(Rules r)
            {
                r.Define(Value, () => { Runs++; return X; });
                r.Contribute((Report report) => report.Uses, () => X);
            }
        }

        [Production] sealed partial class Add(Expr left, Expr right) : Expr { void Semantics(Rules r) => r.Define(Value, () => left.Value + right.Value); }

        [Production] sealed partial class PlusX([Terminal] Expr operand) : Expr
        {
            [Synthesized(HigherOrder = true)] public partial Expr Plain { get; }
            void Semantics(Rules r) => r.Define(Plain, () => new Add(operand, new Variable()));
        }

        [Production] sealed partial class Twice([Terminal] Expr operand) : Expr
        {
            [Synthesized(HigherOrder = true)] public partial Expr Plain { get; }
            void Semantics(Rules r) => r.Define(Plain, () => new Add(operand, Tree.Copy(operand)));
        }

        [Production] sealed partial class Forever : Expr
        {
            [Synthesized(HigherOrder = true)] public partial Expr Again { get; }
            void Semantics(Rules r) => r.Define(Again, () => new Forever());
        }

        [Production] sealed partial class Report(Expr body) : Expr { [Collected] public partial IReadOnlyList<int> Uses { get; } }
        """;

    [Fact]
    public void Nested_sugar_evaluates_each_part_once() => Assert.Equal(["20002 10001"], Run("""
        Expr expr = new Variable();
        for (var i = 0; i < 10_000; i++) expr = new PlusX(expr);
        expr.Evaluate(x: 2);
        Console.WriteLine($"{expr.Value} {Expr.Runs}");
        """, Sugar));

    [Fact]
    public void A_copy_of_sugar_has_parts_of_its_own() => Assert.Equal(["24"], Run("""
        var expr = new Twice(new Twice(new PlusX(new Variable())));
        expr.Evaluate(x: 3);
        Console.WriteLine(expr.Value);
        """, Sugar));

    [Fact]
    public void Contributions_stay_inside_a_computed_child() => Assert.Equal(["1"], Run("""
        var report = new Report(new Add(new Variable(), new PlusX(new Variable())));
        report.Evaluate(x: 3);
        Console.WriteLine(report.Uses.Count);
        """, Sugar));

    [Theory]
    [InlineData("Static")]
    [InlineData("OnDemand")]
    public void Contributions_leave_a_computed_child_that_contributes(string evaluation) => Assert.Equal(["1 2 3 4"], Run($$"""
        var report = new Report(new Again(1, new Again(3, null)));
        Console.WriteLine(string.Join(" ", report.Items));

        [Production, Grammar(Evaluation = Evaluation.{{evaluation}})]
        sealed partial class Report(Again body) { [Collected] public partial IReadOnlyList<int> Items { get; } }

        [Production] sealed partial class Then(int n, Again? rest) { void Semantics(Rules r) => r.Contribute((Report report) => report.Items, () => n); }

        [Production] sealed partial class Again(int n, [Terminal] Again? rest)
        {
            [Synthesized(HigherOrder = true, Contributes = true)] public partial Then Plain { get; }

            void Semantics(Rules r)
            {
                r.Define(Plain, () => new Then(n + 1, rest));
                r.Contribute((Report report) => report.Items, () => n);
            }
        }
        """, ""));

    [Fact]
    public void Only_a_computed_child_contributes() => Assert.Contains("Add HigherOrder = true to Size", Assert.Single(Compiled.From("""
        [Production] sealed partial class Leaf { [Synthesized(Contributes = true)] public partial int Size { get; } void Semantics(Rules r) => r.Define(Size, () => 1); }
        """).Problems).Message);

    [Fact]
    public void An_endless_expansion_stops_at_the_limit() =>
        Assert.StartsWith("EvaluationException: Forever.Again is a computed child inside 50000 others", Run("Console.WriteLine(Try.To(() => new Forever().Evaluate(0)));", Sugar)[0]);

    [Fact]
    public void A_computed_child_built_from_its_own_result_is_a_cycle() => Assert.StartsWith("Maker.Built depends on itself", Compiled.From("""
        [Production] sealed partial record Leaf(int N) { [Synthesized] public partial int Size { get; } void Semantics(Rules r) => r.Define(Size, () => N); }
        [Production] sealed partial record Maker
        {
            [Synthesized(HigherOrder = true)] public partial Leaf Built { get; }
            void Semantics(Rules r) => r.Define(Built, () => new Leaf(Built.Size));
        }
        """).Single("ATG0001").Message);
}
