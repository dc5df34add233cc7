namespace AttributeGrammars.Tests.OnDemand;

/// <summary>A static grammar with no schedule: the order of a production's rules depends on a child that is computed from attributes.</summary>
public class FallbackTests
{
    private static readonly SharedGrammar Zigzag = new(Analysis.MarkTests.Either + """

        [Production, Grammar(Require = GrammarClass.NonCircular)]
        public sealed partial record Late(Row Row)
        {
            [Synthesized(HigherOrder = true)] public partial Either Made { get; }
            void Semantics(Rules r)
            {
                r.Define(Row.Seed, () => 1);
                r.Define(Made, () => Row.Seed > 0 ? new First() : new Second());
                r.Define(Made.InX, () => Made.OutY);
                r.Define(Made.InY, () => Made.OutX);
            }
        }

        [Production, Grammar(Parallel = true)]
        public sealed partial record Row(Cell[] Cells, Cell? Spare)
        {
            [Inherited] public partial int Seed { get; }
            [Collected] public partial IReadOnlyList<int> Odd { get; }
            [Synthesized(HigherOrder = true)] public partial Cell Extra { get; }
            [Synthesized(Keep = false)] private partial int Doubled { get; }
            void Semantics(Rules r)
            {
                r.Chain(Cells, cell => cell.A, first: () => Seed, next: previous => previous.B);
                r.Chain(Cells, cell => cell.B, first: () => Doubled, next: previous => previous.C);
                r.ChainBack(Cells, cell => cell.C, last: () => 0, previous: next => next.A + next.Weight);
                r.DefineEach(Cells, cell => cell.Place, i => i);
                r.Define(Doubled, () => 2 * Seed);
                r.Define(Spare?.A, () => 1); r.Define(Spare?.B, () => 1); r.Define(Spare?.C, () => 1); r.Define(Spare?.Place, () => -1);
                r.Define(Extra, () => new Cell(Cells.Sum(cell => cell.Sum), () => { }));
                r.Define(Extra.A, () => 0); r.Define(Extra.B, () => 0); r.Define(Extra.C, () => 0); r.Define(Extra.Place, () => 9);
                r.Do(() => Console.WriteLine($"total {Extra.Sum}"));
            }
        }

        [Production]
        public sealed partial record Cell(int Weight, Action OnUnread)
        {
            [Inherited] public partial int A { get; }
            [Inherited] public partial int B { get; }
            [Inherited] public partial int C { get; }
            [Inherited] public partial int Place { get; }
            [Synthesized] public partial int Sum { get; }
            [Synthesized] public partial int Unread { get; }
            void Semantics(Rules r)
            {
                r.Define(Sum, () => A + B + C + Weight);
                r.Define(Unread, () => { OnUnread(); return 0; });
                r.Contribute((Row row) => row.Odd, () => Place, when: () => Sum % 2 == 1);
            }
        }
        """, "ATG0011");

    [Fact]
    public void The_grammar_has_no_schedule() => Assert.Equal(["True"], Zigzag.Run("Show(new Cell(0, () => { }) is AttributeGrammars.CompilerServices.IDemandNode);"));

    // With a seed of 5: A = 5, 10, 11; B = 10, 11, 12; C = 11, 12, 0.
    [Theory]
    [InlineData("Evaluate")]
    [InlineData("EvaluateInParallel")]
    public void An_evaluation_computes_everything_and_then_runs_the_effects(string method) => Assert.Equal(["total 85", "4", "27 34 24 0"], Zigzag.Run($$"""
        var runs = 0;
        var row = new Row([.. Enumerable.Range(0, 3).Select(_ => new Cell(1, () => runs++))], new Cell(1, () => runs++));
        row.{{method}}(seed: 5);
        Show(runs);
        Show([.. row.Cells.Select(cell => cell.Sum), .. row.Odd]);
        """));

    [Fact]
    public void An_exception_comes_from_Evaluate_before_any_effect() => Assert.Equal(["FormatException: unread"], Zigzag.Run("""
        var row = new Row([new Cell(1, () => throw new FormatException("unread"))], null);
        Try(() => { row.Evaluate(seed: 5); return "done"; });
        """));
}
