namespace AttributeGrammars.Tests.Reading;

public class DeclarationTests
{
    private const string Expr = """
        [Nonterminal] public abstract partial class Expr { [Inherited] public partial int Depth { get; } [Synthesized] public partial int Value { get; } }
        [Production] public partial class Num(int n) : Expr { void S(Rules r) => r.Define(Value, () => n + Depth); }
        """;

    [Fact]
    public void Nodes_may_be_nested_private_or_internal() => Assert.Equal("1 2 3 4 5 6", Compiled.From($$"""
        Console.Write($"{InClass.Get()} {new InStruct.N().V} {new InRecord.N().V} {new IHost.N().V} {new InRecordStruct.Deeper.N().V} {Closed.Make().V}");

        static partial class InClass
        {
            private sealed record Env(int N);
            [Nonterminal] private abstract partial class Base { [Inherited] public partial Env E { get; } [Synthesized] public partial int V { get; } void S(Rules r) => r.Define(V, () => E.N); }
            [Production] private sealed partial class Leaf : Base;
            [Production] private sealed partial class Top(Base child) { [Synthesized] internal partial int V { get; } void S(Rules r) { r.Define(child.E, () => new(1)); r.Define(V, () => child.V); } }
            public static int Get() => new Top(new Leaf()).V;
        }
        readonly partial struct InStruct { {{Node("N", 2)}} }
        partial record InRecord { {{Node("N", 3)}} }
        partial interface IHost { {{Node("N", 4)}} }
        partial record struct InRecordStruct { internal partial class Deeper { {{Node("N", 5)}} } }

        [Nonterminal] public abstract partial class Closed
        {
            [Synthesized] public partial int V { get; }
            public static Closed Make() => new Only();
            [Production] private sealed partial class Only : Closed
            {
                private enum Hidden { Six = 6 }
                [Synthesized] private partial Hidden H { get; }
                void S(Rules r) { r.Define(H, () => Hidden.Six); r.Define(V, () => (int)H); }
            }
        }
        """).Run());

    [Fact]
    public void Names_that_look_alike_stay_apart() => Assert.Equal("1 2 3 4 5 6 7", Compiled.From($$"""
        Console.Write($"{new X.N().V} {new Y.N().V} {new X.n_().V} {new X.N_().V} {new A.B_C().V} {new A_B.C().V} {new Both(new(), new()).Sum}");
        namespace X { {{Node("N", 1)}} {{Node("n_", 3)}} {{Node("N_", 4)}} }
        namespace Y { {{Node("N", 2)}} }
        namespace A { {{Node("B_C", 5)}} }
        namespace A_B { {{Node("C", 6)}} }
        [Production] partial class Both(A.B_C a, A_B.C a_)
        {
            [Synthesized] public partial int Sum { get; }
            [Synthesized] public partial int sum { get; }
            [Synthesized] public partial int S_Sum { get; }
            [Synthesized] public partial int a_V { get; }
            void S(Rules r) { r.Define(S_Sum, () => a.V + a_V + a_.V); r.Define(a_V, () => -5); r.Define(sum, () => 1); }
            void S_S(Rules r) => r.Define(Sum, () => S_Sum + sum);
        }
        """).Run());

    [Theory]
    [InlineData("Static")]
    [InlineData("OnDemand")]
    public void Keywords_and_any_letters_are_names(string evaluation) => Assert.Equal("12 12 if { class = Größe { int = 2 }, params = Größe[] }", Compiled.From($$"""
        var tree = new @namespace.@if(new(2), [new(3)]);
        var alone = new @namespace.Größe(5);
        alone.Evaluate(@static: 7, 名前: 0);
        Console.Write($"{tree.@return} {alone.ıİ} {tree.ToString().Replace("namespace.", "")}");

        namespace @namespace
        {
            [Production] partial record Größe(int @int)
            {
                [Inherited] public partial int Static { get; }
                [Inherited] public partial int 名前 { get; }
                [Synthesized] public partial int ıİ { get; }
                void @void(Rules @this) => @this.Define(ıİ, () => @int + Static + 名前);
            }

            [Production, Grammar(Evaluation = Evaluation.{{evaluation}})] partial record @if(Größe @class, Größe[] @params)
            {
                [Synthesized] public partial int @return { get; }
                [Synthesized] public partial int @field { get; }
                [Synthesized] public partial int value { get; }
                void Правила(Rules r)
                {
                    r.Define(@field, () => 1);
                    r.Define(value, () => @field);
                    r.Define(@class.Static, () => value);
                    r.Define(@class.名前, () => 2);
                    r.DefineEach(@params, @in => @in.名前, @for => @for);
                    r.Chain(@params, @in => @in.Static, () => 4, @out => @out.Static);
                    r.Define(@return, () => @class.ıİ + @params[0].ıİ);
                }
            }
        }
        """).Run());

    [Theory]
    [InlineData("Static")]
    [InlineData("OnDemand")]
    public void Users_names_may_be_ours_or_the_frameworks(string evaluation) => Assert.Equal("3 7 1", Compiled.From($$"""
        var tree = new Mine.Evaluation(new Mine.Evaluate(), [new Mine.Evaluate()], 1);
        Console.Write($"{tree.Visit} {tree.Evaluate(4)} {tree.Items.Count}");

        namespace Mine
        {
            using AG = global::AttributeGrammars;

            class System; class AttributeGrammars; class Rules; class Tree; class Func; class List; class EvaluationException; class Exception;
            class INode; class Object; class Bag; class Walk; class Visit1; class Stamp; class NodeState; class Failures; class StringBuilder;

            [AG.Nonterminal] abstract partial record Node
            {
                [AG.Inherited(Copy = true)] public partial int State { get; }
                [AG.Synthesized] public partial int Eval { get; }
            }

            [AG.Production] partial record Evaluate : Node
            {
                void Rules(AG.Rules r) { r.Define(Eval, () => State); r.Contribute((Evaluation e) => e.Items, () => 1, () => Eval > 1); }
            }

            [AG.Production, AG.Grammar(Evaluation = AG.Evaluation.{{evaluation}})] partial record Evaluation(Node node, Node[] i, int builder)
            {
                [AG.Synthesized] public partial int Visit { get; }
                [AG.Collected] public partial IReadOnlyList<int> Items { get; }
                public int original = 1, depth = 0;
                public int Evaluate(int more) => Visit + more;
                void Rules(AG.Rules r)
                {
                    r.Define(node.State, () => builder);
                    r.DefineEach(i, each => each.State, () => 2);
                    r.Define(Visit, () => node.Eval + i[0].Eval);
                }
            }
        }
        """).Run());

    [Fact]
    public void Constructors_of_every_kind_give_the_right_hand_side() => Assert.Equal("11 11 11 23 23 24 22 12 23 12 11", Compiled.From(Expr, """
        Expr One() => new Num(1);
        Expr[] all =
        [
            new Ordinary(One()), new Field(One()), new Chained(), new Params(One(), new Num(2)), new Copied([One(), new Num(2)]),
            new Add(One(), new Num(3)), new Twice(One()), new Narrow(new Num(1)), new Renamed(new Num(2), One()), new Held(One(), new Num(5)), new Overriding(One()),
        ];
        Console.Write(string.Join(' ', all.Select(node => { node.Evaluate(0); return node.Value; })));

        [Production] partial class Ordinary : Expr
        {
            public Ordinary(Expr operand) { Operand = operand ?? throw new ArgumentNullException(nameof(operand)); }
            public Expr Operand { get; }
            void S(Rules r) { r.Define(Operand.Depth, () => 10); r.Define(Value, () => Operand.Value); }
        }

        [Production] partial class Field : Expr
        {
            readonly Expr _inner;
            public Field(Expr operand) => _inner = operand;
            public Expr Shown => _inner;
            void S(Rules r) { r.Define(Shown.Depth, () => 10); r.Define(Value, () => _inner.Value); }
        }

        [Production] partial class Chained(Expr operand) : Expr
        {
            public Chained() : this(new Num(1)) { }
            public Expr Operand { get; } = operand;
            void S(Rules r) { r.Define(operand.Depth, () => 10); r.Define(Value, () => Operand.Value); }
        }

        [Production] partial class Params(params Expr[] items) : Expr
        {
            void S(Rules r) { r.DefineEach(items, item => item.Depth, () => 10); r.Define(Value, () => items.Sum(item => item.Value)); }
        }

        [Production] partial class Copied(IEnumerable<Expr> items) : Expr
        {
            public ImmutableList<Expr> Items { get; } = [.. items];
            void S(Rules r) { r.DefineEach(Items, item => item.Depth, () => 10); r.Define(Value, () => Items.Sum(item => item.Value)); }
        }

        [Nonterminal] abstract partial class Binary(Expr left, Expr right) : Expr
        {
            protected int Sum => left.Value + right.Value;
            void S(Rules r) { r.Define(left.Depth, () => 10); r.Define(right.Depth, () => 10); r.Define(Value, () => Sum); }
        }
        [Production] partial class Add(Expr left, Expr right) : Binary(left, right);
        [Production] partial class Twice(Expr operand) : Binary(new Num(1), operand);
        [Production] partial class Renamed(Expr a, Expr b) : Binary(right: a, left: b) { void T(Rules r) => r.Define(Value, () => a.Value + b.Value); }

        [Nonterminal] abstract partial class Unary : Expr
        {
            protected Unary(Expr operand) => Operand = operand;
            public Expr Operand { get; }
            void S(Rules r) => r.Define(Operand.Depth, () => 10);
        }
        [Production] partial class Narrow(Num number) : Unary(number) { void T(Rules r) => r.Define(Value, () => number.Value + 1); }
        [Production] partial class Held(Expr operand, [Terminal] Expr note) : Unary(operand) { void T(Rules r) => r.Define(Value, () => Operand.Value + (note is Num ? 1 : 0)); }

        [Nonterminal] abstract partial class Abstract : Expr
        {
            public abstract Expr Operand { get; }
            void S(Rules r) { r.Define(Operand.Depth, () => 10); r.Define(Value, () => Operand.Value); }
        }
        [Production] partial class Overriding(Expr operand) : Abstract { public override Expr Operand => operand; }
        """).Run());

    [Fact]
    public void A_property_that_changes_its_parameter_is_not_that_parameter() => Assert.Equal("2 20", Compiled.From("""
        Console.Write(new Scaled(2).Text);
        [Production] partial class Scaled(int n)
        {
            public int N => n * 10;
            [Synthesized] public partial string Text { get; }
            void S(Rules r) => r.Define(Text, () => $"{n} {N}");
        }
        """).Run());

    [Fact]
    public void The_order_of_files_changes_no_output()
    {
        string[] texts =
        [
            "[Production] public partial class Node(Node? next) { [Inherited] public partial int A { get; } }",
            "partial class Node { [Inherited] public partial int Z { get; } void First(Rules r) { r.Define(next?.Z, () => A); r.Do(() => Console.Write(1)); } }",
            "partial class Node { [Inherited] public partial int B { get; } void Second(Rules r) { r.Define(next?.B, () => Z); r.Define(next?.A, () => B); r.Do(() => Console.Write(2)); } }",
        ];
        var files = texts.Select((text, i) => Sources.Parse(text, $"/src/{i}.cs")).ToList();
        Assert.Equal(Compiled.From(Sources.Compilation(files)).Clean().Generated, Compiled.From(Sources.Compilation(Enumerable.Reverse(files))).Generated);
    }

    [Fact]
    public void Attributes_may_have_any_type() => Assert.Equal("1 b  2 3 4 5 6", Compiled.From("""
        using Point = (int X, int Y);
        using Table = System.Collections.Generic.Dictionary<string, int?>;

        var node = new Node();
        Console.Write($"{node.Pair.Count} {node.Pair.Names[0]} {node.Maybe}{node.Absent} {node.Table["k"]} {node.At.Y} {node.Boxed} {node.Function(4)} {node.Later.Result}");

        [Production] partial class Node
        {
            [Synthesized] public partial (int Count, string?[] Names) Pair { get; }
            [Synthesized] public partial string? Maybe { get; }
            [Synthesized] public partial int? Absent { get; }
            [Synthesized] public partial Table Table { get; }
            [Synthesized] public partial Point At { get; }
            [Synthesized] public partial object Boxed { get; }
            [Synthesized] public partial Func<int, int> Function { get; }
            [Synthesized] public partial Task<int> Later { get; }
            void S(Rules r)
            {
                r.Define(Pair, () => (1, ["b"]));
                r.Define(Maybe, () => null);
                r.Define(Absent, () => null);
                r.Define(Table, () => new() { ["k"] = Pair.Count + 1 });
                r.Define(At, () => (Pair.Count, Table.Count + 2));
                r.Define((Boxed), () => At.Y + 1);
                r.Define(Function, () => x => x + At.X);
                r.Define(Later, async () => { await Task.CompletedTask; return At.Y * 2; });
            }
        }
        """).Run());

    [Fact]
    public void Records_stay_records() => Assert.Equal("""
        True True Add { Note = n, Tag = t, Left = Num { Note = , Tag = t, N = 1 }, Right = Num { Note = , Tag = t, N = 2 }, Extra = 0 }
        3 6 n t Own { mine } Bare { }
        """, Compiled.From("""
        Add Make() => new(new Num(1) { Tag = "t" }, new Num(2) { Tag = "t" }) { Note = "n", Tag = "t" };
        var (evaluated, fresh) = (Make(), Make());
        evaluated.Evaluate();
        Console.WriteLine($"{evaluated == fresh} {evaluated.GetHashCode() == fresh.GetHashCode()} {evaluated}");
        var copy = evaluated with { Right = new Num(5) { Tag = "t" } };
        Console.WriteLine($"{evaluated.Value} {copy.Value} {copy.Note} {copy.Tag} {new Own()} {new Bare() with { }}");

        [Nonterminal] abstract partial record Expr
        {
            public string? Note { get; init; }
            public required string Tag;
            [Synthesized] public partial int Value { get; }
        }
        [Production] sealed partial record Num(int N) : Expr { void S(Rules r) => r.Define(Value, () => N); }
        [Production] sealed partial record Add(Expr Left, Expr Right) : Expr
        {
            [Synthesized] public partial int Local { get; }
            public int Extra { get; set; }
            void S(Rules r) { r.Define(Local, () => Left.Value); r.Define(Value, () => Local + Right.Value); }
        }
        [Production] sealed partial record Bare { [Synthesized] public partial int V { get; } void S(Rules r) => r.Define(V, () => 1); }
        [Production] sealed partial record Own
        {
            [Synthesized] public partial int V { get; }
            bool PrintMembers(System.Text.StringBuilder builder) => builder.Append("mine") is not null;
            void S(Rules r) => r.Define(V, () => 1);
        }
        """).Run());

    [Fact]
    public void An_override_reads_only_for_the_productions_that_run_it() => Assert.Equal("1 5", Compiled.From("""
        Console.Write($"{new Plain().Out} {new Reversed(new Plain()).Back}");
        [Nonterminal] abstract partial class Node
        {
            [Synthesized] public partial int Out { get; }
            [Synthesized] public partial int Back { get; }
            protected virtual int Compute() => Back;
            void S(Rules r) => r.Define(Out, () => Compute());
        }
        [Production] partial class Plain : Node { void T(Rules r) => r.Define(Back, () => 1); }
        [Production] partial class Reversed(Node inner) : Node
        {
            protected override int Compute() => inner.Out + 3;
            void T(Rules r) => r.Define(Back, () => Out + 1);
        }
        """).Run());

    [Fact]
    public void A_default_rule_may_give_a_protected_type() => Assert.Equal("3", Compiled.From("""
        Console.Write(new Leaf().Out);
        [Nonterminal] public abstract partial class Node
        {
            protected record struct Secret(int N);
            [Synthesized] protected partial Secret Hidden { get; }
            [Synthesized] public partial int Out { get; }
            void S(Rules r) { r.Define(Hidden, () => new Secret(3)); r.Define(Out, () => Hidden.N); }
        }
        [Production] public partial class Leaf : Node;
        """).Run());

    private static string Node(string name, int value) =>
        $"[Production] internal partial class {name} {{ [Synthesized] public partial int V {{ get; }} void S(Rules r) => r.Define(V, () => {value}); }}";
}
