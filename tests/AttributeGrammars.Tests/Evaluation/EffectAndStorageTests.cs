using AttributeGrammars.Tests.Harness;
using static AttributeGrammars.Tests.Evaluation.Grammars;

namespace AttributeGrammars.Tests.Evaluation;

public class EffectAndStorageTests
{
    private const string Unkept = """
        [Nonterminal] abstract partial class Expr { [Synthesized(Keep = false)] public partial int Value { get; } }
        [Production] sealed partial class Add(Expr left, Expr right) : Expr { void Semantics(Rules r) => r.Define(Value, () => left.Value + right.Value); }
        [Production] sealed partial class Scaled(Digit digit) : Expr
        {
            void Semantics(Rules r)
            {
                r.Define(digit.Scale, () => 10);
                r.Define(Value, () => digit.Worth);
            }
        }

        [Production] sealed partial class Digit(int n)
        {
            [Inherited(Keep = false)] public partial int Scale { get; }
            [Synthesized(Keep = false)] public partial int Worth { get; }
            void Semantics(Rules r) => r.Define(Worth, () => n * Scale);
        }

        [Production] sealed partial class Top(Expr body) { [Synthesized(Copy = true)] public partial int Value { get; } }
        """;

    [Fact]
    public void Effects_run_once_each_children_first_whatever_the_order_of_visits() => Assert.Equal(["a=2", "b=0", "pair", "again", "a=2", "b=0", "pair"], Run("""
        var pair = new Pair(new Leaf("a"), new Leaf("b"));
        _ = pair.Total + pair.Total;
        Console.WriteLine("again");
        pair.Evaluate();

        [Production] sealed partial record Pair(Leaf First, Leaf Second)
        {
            [Synthesized] public partial int Total { get; }
            void Semantics(Rules r)
            {
                r.Do(() => Console.WriteLine("pair"));
                r.Define(Second.In, () => 0);
                r.Define(First.In, () => Second.Out);
                r.Define(Total, () => First.Out);
            }
        }

        [Production] sealed partial record Leaf(string Name)
        {
            [Inherited(Keep = false)] public partial int In { get; }
            [Synthesized] public partial int Out { get; }
            void Semantics(Rules r)
            {
                r.Do(() => Console.WriteLine($"{Name}={In}"));
                r.Define(Out, () => In + 2);
            }
        }
        """));

    [Fact]
    public void A_shared_node_that_keeps_nothing_gives_its_value_at_each_place() => Assert.Equal(["120", "120", "30"], Run("""
        var shared = new Scaled(new Digit(3));
        var both = new Add(shared, shared);
        var top = new Top(new Add(both, both));
        Console.WriteLine(top.Value);
        top.Evaluate();
        Console.WriteLine(top.Value);
        Console.WriteLine(new Top(shared).Value);
        """, Unkept));

    [Fact]
    public void A_node_has_one_field_more_than_its_children_and_kept_attributes()
    {
        var program = Compiled.From(Unkept).Clean().Load();

        Assert.Equal([3, 2, 3], new[] { "Add", "Digit", "Top" }.Select(name => FieldCount(program.Assembly.GetType(name))));

        static int FieldCount(Type? type) => type is null ? 0 : FieldCount(type.BaseType)
            + type.GetFields(System.Reflection.BindingFlags.Instance | System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.DeclaredOnly).Length;
    }

    [Theory]
    [InlineData("class")]
    [InlineData("record")]
    public void A_node_is_eight_bytes_larger_than_its_twin(string kind) => Assert.Equal(["8"], Run($$"""
        static long Size(Func<object> make)
        {
            make();
            var before = GC.GetAllocatedBytesForCurrentThread();
            make();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Console.WriteLine(Size(() => new Leaf()) - Size(() => new TwinLeaf()));

        [Nonterminal] abstract partial {{kind}} Node
        {
            [Inherited] public partial int A { get; }
            [Inherited] public partial long B { get; }
            [Inherited] public partial int C { get; }
            [Inherited] public partial int D { get; }
        }

        [Production] sealed partial {{kind}} Leaf : Node { public int Number { get; set; } }
        public abstract {{kind}} Twin { public int A, C, D; public long B; }
        sealed {{kind}} TwinLeaf : Twin { public int Number { get; set; } }
        """));
}
