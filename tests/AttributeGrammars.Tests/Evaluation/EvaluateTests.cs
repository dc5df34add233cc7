using static AttributeGrammars.Tests.Evaluation.Grammars;

namespace AttributeGrammars.Tests.Evaluation;

public class EvaluateTests
{
    [Fact]
    public void The_first_read_runs_each_rule_once_and_later_reads_run_none() => Assert.Equal(["-8 -2 4", "4"], Run("""
        var right = new Glyph(2);
        var page = new Page(new Beside(new Glyph(4), right));
        Console.WriteLine($"{page.Checksum} {right.Offset} {Runs.Count}");
        _ = page.Checksum + page.Content.Width;
        Console.WriteLine(Runs.Count);
        """, Layout));

    [Fact]
    public void Evaluate_may_be_called_again_with_other_values_or_after_a_list_has_changed() => Assert.Equal(["21", "201", "304 103"], Run("""
        var row = new Row([new Glyph(1), new Glyph(2)]);
        row.Evaluate(offset: 10);
        Console.WriteLine(row.Checksum);
        row.Evaluate(100);
        Console.WriteLine(row.Checksum);
        row.Cells.Add(new Glyph(5));
        row.Evaluate(100);
        Console.WriteLine($"{row.Checksum} {row.Cells[2].Offset}");
        """, Layout));

    [Fact]
    public void Reading_a_node_that_needs_inherited_values_names_them() =>
        Assert.StartsWith("EvaluationException: Glyph.Width has no value yet, because this node needs Offset", Run("Console.WriteLine(Try.To(() => new Glyph(1).Width));", Layout)[0]);

    [Fact]
    public void A_rules_exception_passes_through_from_its_own_line_and_leaves_nothing_readable()
    {
        var line = Array.FindIndex(Layout.Split('\n'), text => text.Contains("// throws")) + 1;
        var output = Run("""
            var good = new Glyph(1);
            var row = new Row([good]);
            var page = new Page(row);
            page.Evaluate();
            row.Cells.Add(new Glyph(13));
            try { page.Evaluate(); }
            catch (FormatException e) { Console.WriteLine(e.StackTrace!.Split('\n')[0]); }
            Console.WriteLine(Try.To(() => good.Offset));
            Console.WriteLine(Try.To(() => page.Checksum));
            Console.WriteLine(Try.To(() => row.Width));
            row.Cells.RemoveAt(1);
            Console.WriteLine(page.Checksum);
            """, Layout);

        Assert.EndsWith($"File2.cs:line {line}", output[0]);
        Assert.StartsWith("EvaluationException", output[1]);
        Assert.Equal("FormatException: unlucky", output[2]);
        Assert.StartsWith("EvaluationException", output[3]);
        Assert.Equal("-1", output[4]);
    }

    [Fact]
    public void A_shared_node_that_needs_nothing_is_evaluated_once() => Assert.Equal([$"{1L << 60} 61", "122"], Run("""
        Expr dag = new Constant(1);
        for (var i = 0; i < 60; i++) dag = new Add(dag, dag);
        Console.WriteLine($"{dag.Value} {Runs.Count}");
        dag.Evaluate();
        Console.WriteLine(Runs.Count);
        """, Sums));

    [Fact]
    public void A_shared_node_that_inherits_is_refused_and_its_copy_is_not()
    {
        var output = Run("""
            var twice = new Beside(new Glyph(1), new Glyph(2));
            Console.WriteLine(Try.To(() => new Page(new Beside(twice, twice)).Checksum));
            Console.WriteLine(new Page(new Beside(twice, Tree.Copy(twice))).Checksum);
            """, Layout);

        Assert.StartsWith("EvaluationException: One Beside object is at two places in the tree, but it inherits Offset", output[0]);
        Assert.Equal("-16", output[1]);
    }

    [Fact]
    public void A_node_that_contains_itself_throws() => Assert.All(Run("""
        List<Expr> terms = [];
        var sum = new Sum(terms);
        terms.Add(sum);
        Console.WriteLine(Try.To(() => sum.Value));
        Console.WriteLine(Try.To(sum.Evaluate));
        Console.WriteLine(Try.To(() => Tree.Copy(sum)));
        """, Sums), line => Assert.Matches("^EvaluationException: .*contains itself", line));

    [Fact]
    public void A_null_child_list_or_element_is_named() => Assert.Equal(["Beside.Right is null", "Row.Cells is null", "Row.Cells[1] is null"], Run("""
        Console.WriteLine(Try.To(() => new Page(new Beside(new Glyph(1), null!)).Checksum));
        Console.WriteLine(Try.To(() => new Page(new Row(null!)).Checksum));
        Console.WriteLine(Try.To(() => new Page(new Row([new Glyph(1), null!])).Checksum));
        """, Layout).Select(line => line["EvaluationException: ".Length..line.IndexOf(". ", StringComparison.Ordinal)]));

    [Fact]
    public void Threads_that_read_overlapping_subtrees_get_right_values_and_run_each_rule_once() => Assert.Equal(["0 wrong, 0 extra"], Run("""
        var (wrong, extra) = (0, 0);
        for (var round = 0; round < 200; round++)
        {
            List<Expr> spine = [new Constant(0)];
            for (var i = 1; i <= 300; i++) spine.Add(new Add(spine[^1], new Constant(1)));
            Runs.Count = 0;
            Parallel.For(0, 4, reader => { if (spine[300 - (reader * 50)].Value != 300 - (reader * 50)) Interlocked.Increment(ref wrong); });
            extra += Runs.Count - 601;
        }

        Console.WriteLine($"{wrong} wrong, {extra} extra");
        """, Sums));

    [Fact]
    public void Evaluating_allocates_nothing() => Assert.Equal(["0"], Run("""
        var page = new Page(new Beside(new Beside(new Glyph(1), new Glyph(2)), new Glyph(3)));
        page.Evaluate();
        var before = GC.GetAllocatedBytesForCurrentThread();
        page.Evaluate();
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Console.WriteLine(allocated);
        """, Layout));

    [Fact]
    public void Records_stay_records() => Assert.Equal(["True True", "Page { Content = Glyph { Size = 2 } }", "-7 -2", "True"], Run("""
        var (page, twin) = (new Page(new Glyph(2)), new Page(new Glyph(2)));
        page.Evaluate();
        Console.WriteLine($"{page == twin} {page.GetHashCode() == twin.GetHashCode()}");
        Console.WriteLine(page);
        Console.WriteLine($"{(page with { Content = new Glyph(7) }).Checksum} {page.Checksum}");
        Console.WriteLine(Try.To(() => (page.Content with { }).Offset).StartsWith("EvaluationException"));
        """, Layout));

    [Fact]
    public void A_read_that_the_compiler_cannot_see_never_gives_an_earlier_evaluations_value()
    {
        var output = Run("""
            var (first, second) = (new Leaf(), new Leaf());
            var pair = new Pair(first, second);
            second.Peek = () => first.Depth;
            pair.Evaluate(1);
            Console.WriteLine(second.Seen);
            (first.Peek, second.Peek) = (() => second.Depth, () => 0);
            Console.WriteLine(Try.To(() => pair.Evaluate(5)));

            [Production]
            sealed partial class Pair(Leaf left, Leaf right)
            {
                [Inherited] public partial int Depth { get; }
            }

            [Production]
            sealed partial class Leaf
            {
                public Func<int> Peek = () => 0;
                [Inherited(Copy = true)] public partial int Depth { get; }
                [Synthesized] public partial int Seen { get; }
                void Semantics(Rules r) => r.Define(Seen, () => Peek());
            }
            """);

        Assert.Equal("1", output[0]);
        Assert.StartsWith("EvaluationException: Leaf.Depth was read before it was computed", output[1]);
    }

    [Fact]
    public void A_base_that_is_no_childs_type_evaluates_each_family_below_it() => Assert.Equal(["7 8"], Run("""
        Node use = new Use(), top = new Top(new Use());
        use.Evaluate(depth: 7);
        top.Evaluate(depth: 7);
        Console.WriteLine($"{use.Result} {top.Result}");

        [Nonterminal] abstract partial class Node { [Inherited] public partial int Depth { get; } [Synthesized(Copy = true)] public partial int Result { get; } }
        [Nonterminal] abstract partial class Expr : Node;
        [Production] sealed partial class Use : Expr { void Semantics(Rules r) => r.Define(Result, () => Depth); }
        [Production] sealed partial class Top(Expr inner) : Node { void Semantics(Rules r) => r.Define(inner.Depth, () => Depth + 1); }
        """));
}
