using System.Collections.Immutable;
using AttributeGrammars.Parsing.Tests.Nests;
using AttributeGrammars.Parsing.Tests.Scripts;

namespace AttributeGrammars.Parsing.Tests;

public sealed class TranslateTests
{
    private const string Pair = """
        [Nonterminal] public abstract partial class Item { [Inherited] public partial int In { get; } [Synthesized] public partial int Out { get; } }
        [Production("n")] public sealed partial class Leaf([Token("[0-9]+")] int n) : Item { void S(Rules r) => r.Define(Out, () => In + n); }
        """;

    [Fact]
    public void Translate_gives_the_values_and_effects_of_the_tree_without_building_it()
    {
        const string Text = "(x (x x/2) () x)";
        List<string> byTree = [], directly = [];
        var tree = Nest.Parse(Text);
        tree.Evaluate(depth: 10, log: byTree.Add, subtotal: 100);

        var built = Nest.Built;
        Assert.Equal((140, 140), (tree.Total, Nest.Translate(Text, depth: 10, log: directly.Add, subtotal: 100).Total));
        Assert.Equal(("xxx))x)", "xxx))x)", built), (string.Concat(byTree), string.Concat(directly), Nest.Built));
    }

    [Fact]
    public void A_flat_list_takes_no_memory()
    {
        var text = $"({string.Concat(Enumerable.Repeat("x ", 500_000))})";
        Nest.Translate("x", 0, _ => { }, 0);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(500_000, Nest.Translate(text, 0, _ => { }, 0).Total);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000);
    }

    [Fact]
    public void Nesting_is_limited_by_memory_alone() =>
        Assert.Equal(200_000, Nest.Translate($"{new string('(', 200_000)}x{new string(')', 200_000)}", 0, _ => { }, 0).Total);

    [Fact]
    public void A_rule_s_exception_passes_through_unless_the_text_is_wrong()
    {
        Assert.Throws<DivideByZeroException>(() => Nest.Translate("(x/0)", 0, _ => { }, 0));
        Assert.Equal(7, Assert.Single(Assert.Throws<SyntaxException>(() => Nest.Translate("(x/0 x", 0, _ => { }, 0)).Errors).Column);
    }

    [Fact]
    public void Rules_may_read_lists_and_optional_children() =>
        Assert.Equal("if(a, p<1, 2>, -); if(b, q<>, r<>)", Script.Translate("if a then p(1, 2);; if b then q else r").Shape);

    [Theory]
    [InlineData("1 + 2 * 3 - 8 / 4", 5)]
    [InlineData("-2 ^ 2 ^ 3", -256)]
    [InlineData("1 + 1 = 2", 1)]
    [InlineData("let x = half * 4 in (let x = x + 1 in x * x) + x", 11)]
    public void The_calculator_agrees_with_its_tree(string text, double value)
    {
        var variables = ImmutableDictionary<string, double>.Empty.Add("half", 0.5);
        var tree = Calculator.Expression.Parse(text);
        tree.Evaluate(variables);
        Assert.Equal((value, value), (tree.Value, Calculator.Expression.Translate(text, variables).Value));
    }

    [Theory]
    [InlineData("r.Define(a.In, () => Local); r.Define(b.In, () => a.Out * Local + a.In);", "", 133, "evaluates while parsing")]
    [InlineData("r.Define(a.In, () => b.Out); r.Define(b.In, () => Local);", "", 25, "the rule for a.In reads b.Out, which is not known yet")]
    [InlineData("r.Define(a.In, () => 0); r.Define(b.In, () => 0);", "Evaluation = Evaluation.OnDemand", 3, "evaluated on demand")]
    [InlineData("r.Define(a.In, () => 0); r.Define(b.In, () => a is Leaf ? 5 : 6);", "", 8, "needs nodes")]
    public void The_report_says_which_way_Translate_goes(string rules, string options, int value, string report) => Check(value, report, $$"""
        [Grammar({{options}}), Production("a ',' b")]
        public sealed partial class Top(Item a, Item b)
        {
            [Synthesized] public partial int Value { get; }
            [Synthesized] private partial int Local { get; }
            void S(Rules r) { r.Define(Local, () => 10); r.Define(Value, () => a.Out + b.Out); {{rules}} }
        }
        """);

    [Theory]
    [InlineData("In", 3, "evaluates while parsing")]
    [InlineData("In + 1", 4, "before it knows which production")]
    public void Left_recursion_may_pass_down_only_copies(string rule, int value, string report) => Check(value, report, $$"""
        [Production("left ',' right", Precedence = 1)]
        public sealed partial class Both(Item left, Item right) : Item
        {
            void S(Rules r) { r.Define(left.In, () => {{rule}}); r.Define(right.In, () => left.Out); r.Define(Out, () => right.Out); }
        }

        [Grammar, Production("item")]
        public sealed partial class Top(Item item)
        {
            [Synthesized] public partial int Value { get; }
            void S(Rules r) { r.Define(item.In, () => 0); r.Define(Value, () => item.Out); }
        }
        """);

    [Fact]
    public void Rules_that_only_read_children_s_attributes_need_no_tree()
    {
        (string Rule, string Value, bool NeedsTree)[] cases =
        [
            ("all.Sum(i => i.Out) + all.Count", "18", false),
            ("all.Where(i => i.Out > 4).Select(i => i.In).Max() + all[0].Out + all[^1].Out", "12", false),
            ("{ var sum = 0; foreach (var i in all) sum += i.Out * i.In; return sum; }", "19", false),
            ("(from i in all orderby i.In descending select i.Out).First()", "7", false),
            ("(one?.Out ?? -1) + (none?.Out ?? -1) + (one is not null ? one.In : 0) + (none == null ? 100 : none!.Out)", "128", false),
            ("all.Count(i => i is Leaf)", "3", true),
            ("all.Distinct().Count()", "3", true),
            ("all.Sum((Item i) => i.Out)", "15", true),
            ("{ foreach (object i in all) return i.ToString(); return 0; }", "G8.Leaf", true),
            ("$\"{one}\"", "G9.Leaf", true),
        ];
        var compiled = Compiled.From(cases.Select((test, i) => $$"""
            namespace G{{i}};
            {{Pair}}
            [Grammar, Production("{all} '!' [one] ['?' none] '.'")]
            public sealed partial class Top(IReadOnlyList<Item> all, Item? one, Item? none)
            {
                [Synthesized] public partial object? Value { get; }
                public static string Both() => $"{Translate("3 4 5 ! 9 .").Value} {Parse("3 4 5 ! 9 .").Value}";
                void S(Rules r) { r.DefineEach(all, i => i.In, i => i); r.Define(one?.In, () => 10); r.Define(none?.In, () => 0); r.Define(Value, object? () => {{test.Rule}}); }
            }
            """));
        var program = compiled.Clean().Load();
        Assert.Equal(
            cases.Select(test => (test.Rule, $"{test.Value} {test.Value}", test.NeedsTree)),
            cases.Select((test, i) => (test.Rule, program.Call<string>($"G{i}.Top.Both"), compiled.Diagnostics.Any(d => d.File == $"File{i}.cs" && d.Message.Contains("needs nodes")))));
    }

    [Theory]
    [InlineData("{ public int N { get; } = N; }", 3, "evaluates while parsing")]
    [InlineData("{ public int N { get; } = N * 2; }", 5, "the constructor changes N")]
    public void Rules_see_what_the_constructor_stores(string body, int value, string report) => Check(value, report, $$"""
        [Grammar, Production("M ',' N")]
        public sealed partial record Top([Token("[0-9]+")] int M, [Token("[0-9]+")] int N) {{body}}

        public partial record Top
        {
            [Synthesized] public partial int Value { get; }
            void S(Rules r) => r.Define(Value, () => M + N);
        }
        """);

    private static void Check(int value, string report, string grammar)
    {
        var compiled = Compiled.From("""Console.WriteLine($"{Top.Translate("1,2").Value} {Top.Parse("1,2").Value}");""", Pair, grammar);
        Assert.Equal($"{value} {value}", compiled.Run());
        Assert.Contains(report, Assert.Single(compiled.Diagnostics, diagnostic => diagnostic is { Id: "ATG0009", Text: "Top" }).Message);
    }
}
