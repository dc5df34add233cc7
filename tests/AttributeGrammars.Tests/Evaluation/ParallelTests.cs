using static AttributeGrammars.Tests.Evaluation.Grammars;

namespace AttributeGrammars.Tests.Evaluation;

/// <summary>Rules that wait for one another prove that they run side by side, with no timing.</summary>
[Collection(Harness.DeepStacks.Name)]
public class ParallelTests
{
    private const string Meeting = """
        static class Work
        {
            public static readonly Barrier Pair = new(2);
            public static readonly System.Collections.Concurrent.ConcurrentDictionary<int, bool> Threads = [];
            public static readonly ParallelOptions Two = new() { MaxDegreeOfParallelism = 2 };

            public static int Meet(int value) => Pair.SignalAndWait(TimeSpan.FromSeconds(60)) ? value : throw new TimeoutException();

            public static int Do(int value)
            {
                Threads[Environment.CurrentManagedThreadId] = true;
                Thread.SpinWait(200);
                return value;
            }
        }
        """;

    private const string Items = """
        [Production, Grammar(Parallel = true)]
        sealed partial record Top(Node Body)
        {
            public static readonly List<int> Log = [];
            public static CancellationTokenSource Source = new();
            [Inherited] public partial int Depth { get; }
            [Synthesized(Copy = true)] public partial long Sum { get; }
            [Collected] public partial IReadOnlyList<int> Seen { get; }
        }

        [Nonterminal]
        abstract partial record Node
        {
            [Inherited(Copy = true)] public partial int Depth { get; }
            [Synthesized] public partial long Sum { get; }
        }

        [Production] sealed partial record Pair(Node Left, Node? Right) : Node { void Semantics(Rules r) => r.Define(Sum, () => Left.Sum + (Right?.Sum ?? 0)); }

        [Production] sealed partial record Many(Node[] Parts) : Node
        {
            void Semantics(Rules r)
            {
                r.Chain(Parts, part => part.Depth, first: () => Depth, next: previous => previous.Depth + 1);
                r.Define(Sum, () => Parts.Sum(part => part.Sum));
            }
        }

        [Production] sealed partial record Meets : Node { void Semantics(Rules r) => r.Define(Sum, () => Work.Meet(Depth)); }
        [Production] sealed partial record Cancels : Node { void Semantics(Rules r) => r.Define(Sum, () => { Top.Source.Cancel(); return 0; }); }

        [Production] sealed partial record Leaf(int N) : Node
        {
            void Semantics(Rules r)
            {
                r.Define(Sum, () => N < 0 ? throw new FormatException($"{N}") : Work.Do(N + Depth));
                r.Contribute((Top top) => top.Seen, () => (int)Sum - Depth);
                r.Do(() => Top.Log.Add(N));
            }
        }
        """;

    /// <summary>Two values go down and come back, straight or crossed. Only under Mixed does one depend on the other.</summary>
    private const string Wires = """
        [Production, Grammar(Parallel = true)]
        sealed partial record Start(Wire Body)
        {
            [Synthesized] public partial string Both { get; }
            [Synthesized] public partial int Other { get; }
            void Semantics(Rules r)
            {
                r.Define(Body.A, () => 1);
                r.Define(Body.C, () => 2);
                r.Define(Both, () => $"{Body.B}");
                r.Define(Other, () => Body.D);
            }
        }

        [Nonterminal]
        abstract partial record Wire
        {
            [Inherited(Copy = true)] public partial int A { get; }
            [Inherited(Copy = true)] public partial int C { get; }
            [Synthesized(Copy = true)] public partial int B { get; }
            [Synthesized(Copy = true)] public partial int D { get; }
        }

        [Production] sealed partial record Plain(Wire Inner) : Wire;
        [Production] sealed partial record Mixed(Wire Inner) : Wire { void Semantics(Rules r) => r.Define(D, () => Inner.B + Inner.D); }

        [Production] sealed partial record Crossed(bool Meets) : Wire
        {
            void Semantics(Rules r)
            {
                r.Define(B, () => Meets ? Work.Meet(C) : Work.Do(C));
                r.Define(D, () => Meets ? Work.Meet(A) : Work.Do(A));
            }
        }
        """;

    [Fact]
    public void Siblings_and_list_elements_are_visited_side_by_side() => Assert.Equal(["10", "11"], Run("""
        foreach (var body in new Node[] { new Pair(new Meets(), new Meets()), new Many([new Meets(), new Meets()]) })
        {
            var top = new Top(body);
            top.EvaluateInParallel(depth: 5, Work.Two);
            Console.WriteLine(top.Sum);
        }
        """, Meeting, Items));

    [Fact]
    public void Unconnected_regions_run_side_by_side_and_connected_ones_do_not() => Assert.Equal(["2 1", "2 3 on 1 thread"], Run("""
        var apart = new Start(new Plain(new Crossed(Meets: true)));
        apart.EvaluateInParallel(Work.Two);
        Console.WriteLine($"{apart.Both} {apart.Other}");
        var joined = new Start(new Mixed(new Crossed(Meets: false)));
        joined.EvaluateInParallel(Work.Two);
        Console.WriteLine($"{joined.Both} {joined.Other} on {Work.Threads.Count} thread");
        """, Meeting, Wires));

    [Fact]
    public void Values_collections_effects_and_exceptions_are_those_of_a_sequential_run() => Assert.Equal(["True True True", "FormatException: -1", "True"], Run("""
        var next = 0;
        Node Grow(int depth, Func<int, int> number) => depth == 0 ? new Leaf(number(next++))
            : depth % 3 == 0 ? new Many([Grow(depth - 1, number), Grow(depth - 1, number), Grow(depth - 1, number)])
            : new Pair(Grow(depth - 1, number), depth == 4 ? null : Grow(depth - 1, number));

        var top = new Top(Grow(11, n => n));
        top.Evaluate(3);
        var (sum, seen, log) = (top.Sum, top.Seen, Top.Log.ToList());
        var (sameSum, sameSeen, sameLog) = (true, true, true);
        for (var threads = 2; threads < 8; threads++)
        {
            Top.Log.Clear();
            var copy = Tree.Copy(top);
            copy.EvaluateInParallel(3, new() { MaxDegreeOfParallelism = threads });
            (sameSum, sameSeen, sameLog) = (sameSum && copy.Sum == sum, sameSeen && copy.Seen.SequenceEqual(seen), sameLog && Top.Log.SequenceEqual(log));
        }

        Console.WriteLine($"{sameSum} {sameSeen} {sameLog}");
        next = 0;
        var failing = new Top(Grow(11, n => n < 1500 ? n : 1499 - n));
        Console.WriteLine(Try.To(() => failing.EvaluateInParallel(3, Work.Two)));
        Console.WriteLine(Try.To(() => failing.Body.Depth).StartsWith("EvaluationException"));
        """, Meeting, Items));

    [Fact]
    public void Cancellation_stops_the_walk_and_one_thread_means_one() => Assert.Equal(["OperationCanceledException True", "OperationCanceledException True", "1"], Run("""
        Node[] Leaves() => [.. Enumerable.Range(0, 2000).Select(n => new Leaf(n))];
        foreach (var threads in new[] { 1, 2 })
        {
            Top.Source = new();
            var top = new Top(new Pair(new Cancels(), new Many(Leaves())));
            var outcome = Try.To(() => top.EvaluateInParallel(0, new() { CancellationToken = Top.Source.Token, MaxDegreeOfParallelism = threads }));
            Console.WriteLine($"{outcome.Split(':')[0]} {Top.Log.Count == 0 && Try.To(() => top.Sum).StartsWith("EvaluationException")}");
        }

        Work.Threads.Clear();
        new Top(new Many(Leaves())).EvaluateInParallel(0, new() { MaxDegreeOfParallelism = 1 });
        Console.WriteLine(Work.Threads.Count);
        """, Meeting, Items));

    [Fact]
    public void Depth_stays_safe_and_sharing_is_still_refused()
    {
        var output = Run("""
            Node left = new Leaf(1), right = new Leaf(1);
            Wire wire = new Crossed(false);
            for (var i = 0; i < 100_000; i++) (left, right, wire) = (new Pair(left, null), new Pair(new Pair(right, null), null), new Plain(wire));
            var (top, start) = (new Top(new Pair(left, right)), new Start(wire));
            Console.WriteLine(Try.OnSmallStack(() => { top.EvaluateInParallel(1, Work.Two); start.EvaluateInParallel(Work.Two); return $"{top.Sum} {start.Both}"; }));
            var twice = new Many([.. Enumerable.Range(0, 500).Select(n => new Leaf(n))]);
            Console.WriteLine(Try.To(() => new Top(new Pair(twice, twice)).EvaluateInParallel(0, Work.Two)));
            """, Meeting, Items, Wires);

        Assert.Equal("4 2", output[0]);
        Assert.StartsWith("EvaluationException: One Many object is at two places", output[1]);
    }

    [Fact]
    public void A_shared_node_is_evaluated_once_and_one_inside_itself_throws()
    {
        var output = Run("""
            Expr dag = new Sum([.. Enumerable.Range(0, 50_000).Select(_ => new Constant(1))]);
            for (var i = 0; i < 40; i++) dag = new Add(dag, dag);
            dag.EvaluateInParallel(new() { MaxDegreeOfParallelism = 3 });
            Console.WriteLine($"{dag.Value >> 40} {Runs.Count}");
            List<Expr> terms = [dag];
            var ring = new Sum(terms);
            terms.Add(ring);
            Console.WriteLine(Try.To(() => ring.EvaluateInParallel()));
            """, Sums.Replace("[Nonterminal]", "[Nonterminal, Grammar(Parallel = true)]"));

        Assert.Equal("50000 50041", output[0]);
        Assert.Contains("contains itself", output[1]);
    }

    [Fact]
    public void Children_whose_names_differ_only_by_case_are_both_offered() => Assert.Equal("123", Compiled.From("""
        [Production] sealed partial class Digit(int n)
        {
            [Synthesized] public partial int Value { get; }
            void Semantics(Rules r) => r.Define(Value, () => n);
        }

        [Production, Grammar(Parallel = true)] sealed partial class Three(Digit first, Digit next, Digit Next)
        {
            [Synthesized] public partial string Text { get; }
            void Semantics(Rules r) => r.Define(Text, () => $"{first.Value}{next.Value}{Next.Value}");
        }
        """, "var three = new Three(new(1), new(2), new(3)); three.EvaluateInParallel(); Console.Write(three.Text);").Run());
}
