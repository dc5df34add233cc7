namespace AttributeGrammars.Tests.Reading;

/// <summary>Generators don't see one another's output, but the analyzer and the compiler see it all.</summary>
public class OtherGeneratorTests
{
    private const string Made = """
        namespace Tools.Made
        {
            public sealed record Quantity(int Amount);
            public static class Arithmetic
            {
                public static int Square(int n) => n * n;
                public static int Total<T>(T[] items, System.Func<T, int> weigh) => System.Linq.Enumerable.Sum(items, weigh);
            }
        }
        public sealed record Leef(int N);
        public class Foundation;
        """;

    private const string Leaf = "[Production] partial class Leaf { [Synthesized] public partial int Size { get; } void S(Rules r) => r.Define(Size, () => 3); }";

    [Fact]
    public void Attributes_and_rules_may_use_types_that_another_generator_makes() => Assert.Equal("Quantity { Amount = 9 } 10", Compile("""
        Console.Write($"{new Lang.Node(new()).Area} {new Root(new(new())).More}");
        [Production] partial class Root(Lang.Node node)
        {
            [Synthesized] public partial int More { get; }
            void S(Rules r) => r.Define(More, () => node.Area.Amount + 1);
        }
        """, Leaf, """
        using Tools.Made;
        namespace Lang;
        [Production] partial class Node(Leaf leaf)
        {
            [Synthesized] public partial Quantity Area { get; }
            void S(Rules r) => r.Define(Area, () => new Quantity(Arithmetic.Square(leaf.Size)));
        }
        """).Run());

    [Fact]
    public void So_may_an_aspect() => Assert.Equal("Quantity { Amount = 6 }", Compile("""
        using Tools.Made;
        Console.Write(new Host().Scaled(new Quantity(2)));
        [Production, Grammar(Extensible = true)] public sealed partial class Host;
        [Aspect] static partial class Amounts
        {
            [Synthesized] public static partial Quantity Scaled(this Host host, Quantity by);
            static void S(Host host, Rules r) => r.Define(host.Scaled, (Quantity by) => new Quantity(3 * by.Amount));
        }
        """).Run());

    [Fact]
    public void A_rule_whose_reads_depend_on_generated_code_is_told_what_to_do() => Assert.Equal("Arithmetic", Compile(Leaf, """
        using Tools.Made;
        [Production] partial class Node(Leaf[] leaves)
        {
            [Synthesized] public partial int Sum { get; }
            void S(Rules r) => r.Define(Sum, () => Arithmetic.Total(leaves, leaf => leaf.Size));
        }
        """).Single("ATG0028").Text);

    [Theory]
    [InlineData("[Synthesized] public partial int V { get; } void S(Rules r) => r.Define(V, () => new Leef(1).N);")]
    [InlineData("[Inherited] public partial Leef V { get; }")]
    public void A_generated_name_that_was_taken_for_a_typing_slip_is_never_silent(string members) =>
        Assert.Equal("Leef", Compile(Leaf, $"[Production] partial class Node {{ {members} }}").Single("ATG0028").Text);

    [Fact]
    public void A_generated_base_class_is_never_silent() =>
        Assert.Equal("Foundation", Compile("[Production] partial class Node : Foundation { [Inherited] public partial int V { get; } }").Single("ATG0028").Text);

    [Fact]
    public void A_rule_may_call_a_generated_parser() => Assert.Equal("42", Compiled.From("""
        Console.Write(new Quoted("42").Value);
        [Production("digits"), Grammar] partial class Number([Token("[0-9]+")] int digits)
        {
            [Synthesized] public partial int Value { get; }
            void S(Rules r) => r.Define(Value, () => digits);
        }
        [Production] partial class Quoted(string text)
        {
            [Synthesized] public partial int Value { get; }
            void S(Rules r) => r.Define(Value, () => Number.Parse(text).Value);
        }
        """).Run());

    [Theory]
    [InlineData("Static")]
    [InlineData("OnDemand")]
    public void A_copy_keeps_a_property_that_another_generator_writes(string evaluation)
    {
        var compilation = Sources.Compilation($$"""
            var node = new Node(1) { Extra = 20 };
            Console.Write($"{node.Sum} {(node with { N = 2 }).Sum} {(node with { Extra = 30 }).Sum} {Tree.Copy(node).Sum}");
            [Production, Grammar(Evaluation = Evaluation.{{evaluation}})] partial record Node(int N)
            {
                public partial int Extra { get; set; }
                [Synthesized] public partial int Sum { get; }
                void S(Rules r) => r.Define(Sum, () => N + Extra);
            }
            """);
        var written = "partial record Node { private int extra; public partial int Extra { get => extra; set => extra = value + 100; } }";

        Assert.Equal("121 122 131 121", Compiled.From(compilation, Sources.Parse(written, "Other/Other.Generator/Node.cs")).Run());
    }

    /// <summary>Ours runs first, and then the other's file is added, as if they had run side by side.</summary>
    private static Compiled Compile(params string[] files) => Compiled.From(Sources.Compilation(files), Sources.Parse(Made, "Other/Other.Generator/Made.cs"));
}
