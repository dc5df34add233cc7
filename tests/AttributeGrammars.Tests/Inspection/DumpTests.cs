using static AttributeGrammars.Tests.Inspection.Grammars;

namespace AttributeGrammars.Tests.Inspection;

public class DumpTests
{
    public static TheoryData<string> Both => Evaluators;

    [Theory, MemberData(nameof(Both))]
    public void A_dump_shows_the_values_that_are_there_and_computes_none(string evaluation) => Assert.Equal(
        """
        Fraction  ↑Value = ?
        ├─ whole: Bit(Digit: 1)  ↓Position = ?  ↑Length = ?  ↑Value = ?
        └─ part: More(Digit: 1)  ↓Position = ?  ↑Length = ?  ↑Value = ?
           └─ Rest: Bit(Digit: 0)  ↓Position = ?  ↑Length = ?  ↑Value = ?
        Value=(not evaluated) whole=Bit part=More
        Fraction  ↑Value = 1.25
        ├─ whole: Bit(Digit: 1)  ↓Position = 0  ↑Length = 1  ↑Value = 1
        └─ part: More(Digit: 1)  ↓Position = -2  ↑Length = 2  ↑Value = 0.25
           └─ Rest: Bit(Digit: 0)  ↓Position = -1  ↑Length = 1  ↑Value = 0
        Position=-2 Length=2 Value=0.25 Digit=1 Rest=Bit
        More(Digit: 1)  ↓Position = ?  ↑Length = ?  ↑Value = ?  (more children left out)
        """,
        Run(Binary, evaluation, """
            System.Globalization.CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = "," } };
            var (whole, part) = (new Bit(1), new More(new Bit(0), 1));
            var tree = new Fraction(whole, part);
            Console.WriteLine(Tree.Dump(tree));
            Console.WriteLine(InDebugger(tree));
            _ = (tree.Value, whole.Length);
            Console.WriteLine(Tree.Dump(tree));
            Console.WriteLine(InDebugger(part));
            Console.WriteLine(Tree.Dump(part with { }, maxNodes: 1));

            static string InDebugger(object node)
            {
                var proxy = (System.Diagnostics.DebuggerTypeProxyAttribute)node.GetType().GetCustomAttributes(typeof(System.Diagnostics.DebuggerTypeProxyAttribute), inherit: true).Single();
                var view = (AttributeGrammars.CompilerServices.NodeDebugView)Activator.CreateInstance(Type.GetType(proxy.ProxyTypeName)!, node)!;
                return string.Join(" ", view.Rows.Select(row => $"{row.Name}={row.Text}"));
            }
            """));

    [Theory]
    [InlineData("Static", "?")]
    [InlineData("OnDemand", "1")]
    public void After_a_rule_has_thrown_a_dump_shows_only_values_that_can_be_read(string evaluation, string finished) => Assert.Equal(
        $"Fraction  ↑Value = ?\n{finished}",
        Run(Binary, evaluation, """
            var tree = new Fraction(new Bit(1), new Bit(7));
            try { _ = tree.Value; } catch (FormatException) { }
            var lines = Tree.Dump(tree).Split('\n');
            Console.WriteLine(lines[0]);
            Console.WriteLine(lines[1].Split("Value = ")[1]);
            """));

    [Theory, MemberData(nameof(Both))]
    public void Computed_children_are_there_once_computed_and_only_when_asked_for(string evaluation) => Assert.Equal(
        """
        0 0
        0 Sum Sum,Number
        Twice(operand: Number)  ↑Value = 6  ↑Plain = Sum
        └─ Plain: Sum  ↑Value = 6
           ├─ terms[0]: Number(n: 3)  ↑Value = 3
           └─ terms[1]: Number(n: 3)  ↑Value = 3
        Sum  ↑Value = ?  (more children left out)
        └─ terms[1]: Number(n: 1)  ↑Value = ?
        Number
        ArgumentException ArgumentOutOfRangeException
        """,
        Run(Sugar, evaluation, """
            var tree = new Twice(new Number(3));
            Console.WriteLine($"{Tree.Children(tree).Count} {Tree.Children(tree, includeComputed: true).Count}");
            _ = tree.Value;
            Console.WriteLine($"{Tree.Children(tree).Count} {Names(Tree.Children(tree, true))} {Names(Tree.Descendants(tree, true))}");
            Console.WriteLine(Tree.Dump(tree));

            List<Expr> terms = [];
            var knot = new Sum(terms);
            terms.AddRange([knot, new Number(1), null!]);
            Console.WriteLine(Tree.Dump(knot, int.MaxValue));
            Console.WriteLine(Names(Tree.Descendants(knot)));
            Console.WriteLine($"{Thrown(() => Tree.Descendants("text"))} {Thrown(() => Tree.Dump(tree, 0))}");

            static string Names(IEnumerable<object> nodes) => string.Join(",", nodes.Select(node => node.GetType().Name));
            static string Thrown(Action action) { try { action(); return "nothing"; } catch (Exception exception) { return exception.GetType().Name; } }
            """));

    [Fact]
    public void Any_value_is_shown_on_one_short_line_and_no_query_is_run() => Assert.Equal(
        $"""
        Leaf(value: "a\"\n\\\u0000")  ↑Hidden (not kept)  ↑Size = 1
        "{new string('x', 99)}…
        [0, 1, 2, 3, 4, 5, 6, 7, …]
        [[true, null], ['c', […]]]
        [1]
        [4, 2]
        (sequence)
        (Faulty threw NotSupportedException)
        Object
        """,
        Compiled.From("""
            var leaf = new Leaf("a\"\n\\\0");
            _ = leaf.Size;
            Console.WriteLine(Tree.Dump(leaf));
            object[] values =
            [
                new string('x', 5000), Enumerable.Range(0, 99).ToList(), new object[] { new bool?[] { true, null }, new object[] { 'c', new[] { 1 } } }, new HashSet<int> { 1 }, new Digits(),
                new[] { 1 }.Select<int, int>(_ => throw new InvalidOperationException()), new Faulty(), new(),
            ];
            foreach (var value in values) Console.WriteLine(Tree.Dump(new Leaf(value))["Leaf(value: ".Length..].Split(")  ↑")[0]);

            class Digits : System.Collections.IEnumerable { public System.Collections.IEnumerator GetEnumerator() => new[] { 4, 2 }.GetEnumerator(); }
            class Faulty { public override string ToString() => throw new NotSupportedException(); }

            [Production] public sealed partial class Leaf(object value)
            {
                [Synthesized(Keep = false)] public partial int Hidden { get; }
                [Synthesized] public partial int Size { get; }
                void Semantics(Rules r)
                {
                    r.Define(Hidden, () => value is null ? 0 : 1);
                    r.Define(Size, () => Hidden);
                }
            }
            """).Run().ReplaceLineEndings("\n"));

    [Theory, MemberData(nameof(Both))]
    public void Dot_joins_attribute_instances_through_lists_chains_and_nodes_that_only_pass_values_on(string evaluation)
    {
        // n0 is the page, n1 and n5 are texts, n2 and n6 their groups, n3 and n4 the words of the first.
        var edges = Run(Items, evaluation, """
            using System.Text.RegularExpressions;
            var dot = Tree.ToDot(new Page([new Text(new([new("a"), new("b")])), new Text(new([]))], null));
            var names = Regex.Matches(dot, @"(n\d+) \[label=.*").SelectMany(row => Regex.Matches(row.Value, @"port=""(a\d+)""[^>]*>(\w+)")
                .Select(cell => ($"{row.Groups[1]}:{cell.Groups[1]}", $"{row.Groups[1]}.{cell.Groups[2]}"))).ToDictionary();
            foreach (Match edge in Regex.Matches(dot, @"(n\d+:a\d+):. -> (n\d+:a\d+)")) Console.WriteLine($"{names[edge.Groups[1].Value]}>{names[edge.Groups[2].Value]}");
            """);
        string[] expected =
        [
            "n0.Total>n1.Width", "n1.Width>n5.Width", "n1.Width>n3.Width", "n1.Width>n4.Width",
            "n1.Width>n2.At", "n2.At>n3.At", "n3.At>n3.Next", "n3.Next>n4.At", "n4.At>n4.Next", "n4.Next>n2.Next", "n2.Next>n1.End",
            "n5.Width>n6.At", "n6.At>n6.Next", "n6.Next>n5.End",
            "n3.At>n0.Late", "n3.Width>n0.Late", "n4.At>n0.Late", "n4.Width>n0.Late",
        ];
        Assert.Equal(expected.Order(), edges.Split('\n').Order());
    }

    [Fact]
    public void A_grammar_that_is_not_traced_has_no_tracing_and_does_not_change_when_its_rules_move()
    {
        var grammar = Binary.Replace("OPTIONS", "", StringComparison.Ordinal);
        static string[] Evaluator(string source) => [.. Compiled.From(source).Generated.Where(file => file.Key.Contains(".Node", StringComparison.Ordinal)).Select(file => file.Value)];
        var files = Evaluator(grammar);
        Assert.Equal(4, files.Length);
        Assert.Equal(files, Evaluator("\n\n" + grammar.Replace("+ 1", "+ 2", StringComparison.Ordinal)));
        Assert.DoesNotContain(files, file => file.Contains("Tracer", StringComparison.Ordinal));
    }
}
