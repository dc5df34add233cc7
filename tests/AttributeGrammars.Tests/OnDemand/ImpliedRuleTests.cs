namespace AttributeGrammars.Tests.OnDemand;

/// <summary>Chains, collections, effects and computed children, through types that declare none of them.</summary>
public class ImpliedRuleTests
{
    private static readonly SharedGrammar Effects = new("""
        [Nonterminal, Grammar(Evaluation = Evaluation.OnDemand)]
        public abstract partial class Step
        {
            [Synthesized] public partial string Text { get; }
            void Logging(Rules r) => r.Do(() => Console.WriteLine(Text));
        }

        [Production]
        public sealed partial class Say(Func<string> words) : Step
        {
            void Semantics(Rules r) => r.Define(Text, () => words());
        }

        [Production]
        public sealed partial class Both(Step first, Step second) : Step
        {
            void Semantics(Rules r) => r.Define(Text, () => $"({second.Text} {first.Text})");
        }

        [Production]
        public sealed partial class Aside(bool isThere) : Step
        {
            [Synthesized(HigherOrder = true)] public partial Step? Whisper { get; }
            void Semantics(Rules r)
            {
                r.Define(Whisper, () => isThere ? new Say(() => "psst") : null);
                r.Define(Text, () => "aside");
            }
        }
        """);

    [Fact]
    public void A_chain_passes_absent_children_and_shared_nodes_that_take_no_part() => Assert.Equal(["14 10 11 12 13"], Grammars.Outline.Run("""
        var blank = new Blank();
        var book = new Book(new Section(blank, [blank, new Figure(), blank, blank, new Section(null, [], blank), new Section(new Figure(), [new Figure(), blank], blank)], new Figure()));
        book.Evaluate(number: 10);
        Show([book.Next, .. book.Numbers]);
        """));

    [Fact]
    public void Computed_children_inherit_keep_their_contributions_and_are_made_again_by_Evaluate() => Assert.Equal(["10002 10001 1", "10007 10005"], Grammars.Outline.Run("""
        var last = new Figure();
        var book = new Book(new Section(null, [new Repeat(10_000, last)], new Figure()));
        OnSmallStack(() =>
        {
            book.Evaluate(number: 0);
            Show(book.Next, book.Numbers[0], book.Numbers.Count);
            book.Evaluate(number: 5);
            Show(book.Next, last.Number);
        });
        """));

    [Fact]
    public void A_computed_child_may_lie_on_a_fixed_points_cycle() => Assert.Equal("4 4 True", Compiled.From("""
        var grow = new Grow();
        Console.WriteLine($"{grow.Step.Value} {grow.Size} {grow.Step.Owner == grow}");

        [Production, Grammar(Evaluation = Evaluation.OnDemand)]
        sealed partial class Grow
        {
            [Synthesized] public partial int Size { get; }
            [Synthesized(HigherOrder = true)] public partial Capped Step { get; }
            void Semantics(Rules r)
            {
                r.Define(Step, () => new Capped(Size + 1));
                r.Define(Step.Owner, () => this);
                r.Define(Size, () => Step.Value);
                r.Fixpoint(Size, bottom: () => 0);
            }
        }

        [Production]
        sealed partial class Capped(int wanted)
        {
            [Inherited] public partial Grow Owner { get; }
            [Synthesized] public partial int Value { get; }
            void Semantics(Rules r) => r.Define(Value, () => Math.Min(wanted, 4));
        }
        """).Run());

    [Fact]
    public void Effects_run_once_in_order_at_a_first_read_and_again_on_Evaluate() =>
        Assert.Equal("a|psst|aside|(aside a)|aside|(aside a)|((aside a) (aside a))|read|a|psst|aside|(aside a)", string.Join('|', Effects.Run("""
            var shared = new Say(() => "a");
            var left = new Both(shared, new Aside(true));
            var both = new Both(left, new Both(shared, new Aside(false)));
            _ = both.Text + both.Text + shared.Text;
            Show("read");
            left.Evaluate();
            """)));

    [Fact]
    public void After_an_effect_has_failed_the_next_read_starts_over() => Assert.Equal(["FormatException: once", "a", "b", "(b a)", "(b a)"], Effects.Run("""
        var tries = 0;
        var both = new Both(new Say(() => tries++ == 0 ? throw new FormatException("once") : "a"), new Say(() => "b"));
        Try(() => both.Text);
        Show(both.Text);
        """));
}
