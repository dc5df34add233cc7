namespace AttributeGrammars.Tests.OnDemand;

/// <summary>Rules that start threads, and wait while those read the same tree.</summary>
[Collection(DeepStacks.Name)]
public class GuestTests
{
    private static readonly SharedGrammar Teams = new("""
        [Production, Grammar(Evaluation = Evaluation.OnDemand)]
        public sealed partial class Office(Work work)
        {
            public Work Work => work;
            public Action? Effect { get; set; }
            [Synthesized(Copy = true)] public partial long Total { get; }
            void Semantics(Rules r)
            {
                r.Define(work.Rate, (int hours) => 10L * hours);
                r.Do(() => Effect?.Invoke());
            }
        }

        [Nonterminal]
        public abstract partial class Work
        {
            [Inherited(Copy = true)] public partial long Rate(int hours);
            [Synthesized] public partial long Total { get; }

            public static T Elsewhere<T>(Func<T> read) => Task.Factory.StartNew(read, TaskCreationOptions.LongRunning).GetAwaiter().GetResult();
        }

        [Production]
        public sealed partial class Job(Func<int> hours) : Work
        {
            void Semantics(Rules r) => r.Define(Total, () => Rate(hours()));
        }

        [Production]
        public sealed partial class Team(Work[] members) : Work
        {
            public Work[] Members => members;
            void Semantics(Rules r) => r.Define(Total, () => members.AsParallel().WithDegreeOfParallelism(3).WithExecutionMode(ParallelExecutionMode.ForceParallelism).Sum(member => member.Total));
        }

        [Production]
        public sealed partial class Boss(Work staff) : Work
        {
            void Semantics(Rules r) => r.Define(Total, () => staff.Total + 1);
        }

        [Production]
        public sealed partial class Ring(int bit, Func<Ring> next) : Work
        {
            [Synthesized] public partial int Bits { get; }
            void Semantics(Rules r)
            {
                r.Define(Total, () => Elsewhere(() => next().Total));
                r.Define(Bits, () => (1 << bit) | Elsewhere(() => next().Bits));
                r.Fixpoint(Bits, bottom: () => 0);
            }
        }
        """);

    [Fact]
    public void Nested_parallel_queries_over_attributes_run_each_rule_once() => Assert.Equal(["0 0"], Teams.Run($$"""
        var (wrong, repeated) = (0, 0);
        Threads(2, _ =>
        {
            for (var round = 0; round < {{10 * TestScale.Factor}}; round++)
            {
                var runs = new int[200];
                var office = new Office(new Team([.. Enumerable.Range(0, 200).Chunk(50).Select(some => new Team([.. some.Select(i => new Job(() => { runs[i]++; return i % 20; }))]))]));
                Threads(2, _ => Interlocked.Add(ref wrong, office.Total == 19_000 ? 0 : 1));
                Interlocked.Add(ref repeated, runs.Count(count => count != 1));
            }
        });
        Show(wrong, repeated);
        """));

    [Fact]
    public void An_effect_may_read_in_parallel() => Assert.Equal(["450"], Teams.Run("""
        var team = new Team([.. Enumerable.Range(0, 10).Select(i => new Job(() => i))]);
        var sum = 0L;
        OnSmallStack(new Office(team) { Effect = () => Threads(10, i => Interlocked.Add(ref sum, team.Members[i].Total)) }.Evaluate);
        Show(sum);
        """));

    [Fact]
    public void A_thread_that_no_rule_started_waits_while_a_rule_sleeps() => Assert.Equal(["1 120"], Teams.Run("""
        var (runs, sum) = (0, 0L);
        var office = new Office(new Job(() => { Interlocked.Increment(ref runs); Thread.Sleep(100); return 3; }));
        office.Evaluate();
        Threads(4, _ => Interlocked.Add(ref sum, office.Total));
        Show(runs, sum);
        """));

    [Fact]
    public void An_exception_on_another_thread_leaves_the_tree_usable() => Assert.Equal(["FormatException: once", "20"], Teams.Run("""
        var runs = 0;
        var failing = new Job(() => runs++ == 0 ? throw new FormatException("once") : 1);
        var office = new Office(new Team([new Job(() => { Try(() => Work.Elsewhere(() => failing.Total)); return (int)Work.Elsewhere(() => failing.Total) / 10; }), new Boss(failing)]));
        office.Evaluate();
        OnSmallStack(() => Show(((Team)office.Work).Members[0].Total + failing.Total));
        """));

    [Fact]
    public void A_fixed_point_and_a_cycle_are_found_through_threads() => Assert.Equal(["7 7 7", "True"], Teams.Run("""
        var rings = new Ring[3];
        foreach (var i in new[] { 0, 1, 2 }) rings[i] = new Ring(i, () => rings[(i + 1) % 3]);
        new Office(new Team(rings)).Evaluate();
        OnSmallStack(() =>
        {
            Show(rings[0].Bits, rings[1].Bits, rings[2].Bits);
            try { Show(rings[0].Total); }
            catch (EvaluationException exception) { Show(exception.Message.StartsWith("Ring.Total depends on itself")); }
        });
        """));

    [Fact]
    public void A_rule_that_has_moved_to_a_new_stack_can_start_threads() => Assert.Equal(["40030"], Teams.Run("""
        Work Deep(Work work) => Enumerable.Range(0, 10_000).Aggregate(work, (staff, _) => new Boss(staff));
        var office = new Office(Deep(new Team([Deep(new Job(() => 1)), Deep(new Job(() => 1)), Deep(new Job(() => 1))])));
        OnSmallStack(() => Show(office.Total));
        """));

    [Fact]
    public void A_tree_that_a_rule_evaluates_elsewhere_can_read_back_into_the_first() => Assert.Equal(["2000"], Teams.Run("""
        var known = new Job(() => 2);
        var waiting = new Job(() => (int)Work.Elsewhere(() => new Office(new Job(() => (int)known.Total)).Total));
        new Office(new Team([waiting, known])).Evaluate();
        OnSmallStack(() => Show(waiting.Total));
        """));
}
