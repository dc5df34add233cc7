namespace AttributeGrammars.Tests.OnDemand;

[Collection(DeepStacks.Name)]
public class DepthTests
{
    /// <summary>Each step counts those from it to the end. A loop's last step also reads its first, which adds nothing.</summary>
    private static readonly SharedGrammar Flow = new("""
        [Production, Grammar(Evaluation = Evaluation.OnDemand)]
        public sealed partial class Steps(Step[] items, int loopsEvery)
        {
            [Synthesized] public partial int Ahead { get; }

            void Semantics(Rules r)
            {
                r.Define(Ahead, () => items[0].Ahead);
                r.DefineEach(items, step => step.After, i =>
                    ((i + 1) % loopsEvery == 0 ? Math.Min(0, items[i + 1 - loopsEvery].Ahead) : 0) + (i + 1 < items.Length ? items[i + 1].Ahead : 0));
            }
        }

        [Production]
        public sealed partial class Step
        {
            public static int Runs;
            public static int Bottoms;
            public static int FailingRun;
            [Inherited] public partial int After { get; }
            [Synthesized] public partial int Ahead { get; }

            void Semantics(Rules r)
            {
                r.Define(Ahead, () => ++Runs == FailingRun ? throw new FormatException("last") : After + 1);
                r.Fixpoint(Ahead, bottom: () => { Bottoms++; return 0; });
            }
        }

        [Production, Grammar(Evaluation = Evaluation.OnDemand)] public sealed partial record Map(Place[] Places);

        [Production]
        public sealed partial class Place(int number)
        {
            public Func<IEnumerable<Place>> Next { get; set; } = () => [];
            public int RunsUntilFailure { get; set; }
            [Synthesized] public partial int Lowest { get; }
            [Synthesized] public partial int LowestNext { get; }

            void Semantics(Rules r)
            {
                r.Define(LowestNext, () => Next().Select(place => place.Lowest).Append(int.MaxValue).Min());
                r.Define(Lowest, () => --RunsUntilFailure == 0 ? throw new FormatException() : Math.Min(number, LowestNext));
                r.Fixpoint(Lowest, bottom: () => int.MaxValue);
            }
        }
        """);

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
    public void A_fixed_point_along_a_list_with_no_cycle_runs_each_rule_once_and_allocates_nothing_for_it() =>
        Assert.Equal(["100000 100000 0 True"], Flow.Run("""
            var list = new Steps([.. Enumerable.Range(0, 100_000).Select(_ => new Step())], loopsEvery: int.MaxValue);
            var before = GC.GetTotalAllocatedBytes(precise: true);
            Show(list.Ahead, Step.Runs, Step.Bottoms, GC.GetTotalAllocatedBytes(precise: true) - before < 1_000_000);
            """));

    [Fact]
    public void A_long_chain_that_has_thrown_is_not_taken_for_a_cycle() => Assert.Equal(["FormatException: last", "2000 0"], Flow.Run("""
        var list = new Steps([.. Enumerable.Range(0, 2000).Select(_ => new Step())], loopsEvery: int.MaxValue);
        Step.FailingRun = 2000;
        Try(() => list.Ahead);
        Show(list.Ahead, Step.Bottoms);
        """));

    [Theory]
    [InlineData(10)]
    [InlineData(50_000)]
    public void Cycles_along_a_list_cost_a_few_runs_for_each_rule(int loopsEvery) => Assert.Equal(["True True"], Flow.Run($"""
        var steps = Enumerable.Range(0, 50_000).Select(_ => new Step()).ToArray();
        _ = new Steps(steps, {loopsEvery}).Ahead;
        Show(steps.Select(step => step.Ahead).SequenceEqual(Enumerable.Range(1, 50_000).Reverse()), Step.Runs < 6 * 50_000);
        """));

    [Fact]
    public void Long_random_cycles_agree_with_plain_iteration_also_when_rules_throw() => Assert.Equal(["0"], Flow.Run("""
        var wrong = 0;
        for (var seed = 0; seed < 30; seed++)
        {
            // A path with a few jumps, so that the cycles are long, overlap, and leave parts out.
            var random = new Random(seed);
            var edges = Enumerable.Range(0, 2000).Select(i => new List<int>(i < 1999 ? [i + 1] : [])).ToArray();
            for (var jumps = 0; jumps < 6; jumps++)
            {
                var from = edges[random.Next(2000)];
                from.Insert(random.Next(from.Count + 1), random.Next(2000));
            }

            var places = Enumerable.Range(0, 2000).Select(i => new Place(i)).ToArray();
            foreach (var (i, place) in places.Index()) place.Next = () => edges[i].Select(target => places[target]);
            new Map(places).Evaluate();
            var thrower = places[random.Next(2000)];
            thrower.RunsUntilFailure = seed % 4;
            try { _ = places[0].Lowest; } catch (FormatException) { }
            thrower.RunsUntilFailure = 0;

            var lowest = Enumerable.Range(0, 2000).ToArray();
            for (var round = 0; round < 8; round++)
                for (var i = 1999; i >= 0; i--) edges[i].ForEach(target => lowest[i] = Math.Min(lowest[i], lowest[target]));
            wrong += places.Where((place, i) => place.Lowest != lowest[i]).Count();
        }

        Show(wrong);
        """));

    [Fact]
    public void An_endless_expansion_stops_at_the_limit() => Assert.StartsWith("EvaluationException: Repeat.Expansion is a computed child inside 20000 others", Grammars.Outline.Run("""
        var book = new Book(new Repeat(-1, new Blank()));
        book.Evaluate(number: 0);
        Try(() => book.Next);
        """)[0]);
}
