using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Diagnostics;
using AttributeGrammars.Generator.Reading.Binding;

namespace AttributeGrammars.Tests.Reading;

/// <summary>Each case is one rule of the same production. A read is spelled <c>Owner.Attribute</c>, and <c>?</c> stands for any other node.</summary>
public class ReadFinderTests
{
    private static readonly (string Code, string Reads, int Value)[] Placed =
    [
        ("Left.A + this.Right.B + Own", "Left.A Right.B Own", 28),
        ("Else?.A ?? 0", "Else.A", 3),
        ("Items.Sum(item => item.A)", "Items.A", 9),
        ("Items[0].A + Items[^1].B", "Items.A Items.B", 54),
        ("Items.Where(item => item.A > 4).Select((item, i) => item.B + i).First()", "Items.A Items.B", 50),
        ("Items.OrderBy(item => -item.A).ThenBy(item => item.B).First().A", "Items.A Items.B", 5),
        ("Items.Zip(Others).Sum(pair => pair.First.A * pair.Second.B)", "Items.A Others.B", 240),
        ("Items.Zip(Others, (item, other) => item.B + other.A).Single()", "Items.B Others.A", 46),
        ("Items.Aggregate(Left, (best, item) => item.A > best.A ? item : best).B", "Items.A Left.A Left.B Items.B", 50),
        ("Items.GroupBy(item => item.Tag).Sum(group => group.Sum(item => item.B))", "Items.Tag Items.B", 90),
        ("Items.ToDictionary(item => item.Tag).Values.Sum(item => item.B)", "Items.Tag Items.B", 90),
        ("Items.ToDictionary(item => item.A).TryGetValue(5, out var found) ? found.B : 0", "Items.A Items.B", 50),
        ("Items.ToLookup(item => item.Tag)[new Label(4)].Single().B", "Items.Tag Items.B", 40),
        ("Items.OfType<Leaf>().Sum(leaf => leaf.Local)", "Items.Local", 900),
        ("Items.Concat(Others).Append(Left).Sum(item => item.A)", "Items.A Others.A Left.A", 16),
        ("(from item in Items let twice = item.A * 2 from other in Others where twice > 8 select item.B + other.A).Sum()", "Items.A Items.B Others.A", 56),
        ("new[] { Left, Right }.Sum(side => side.A)", "Left.A Right.A", 3),
        ("new List<Expr> { Left }[0].A", "Left.A", 1),
        ("{ List<Expr> all = [Left, .. Others]; all.Add(Right); return all.Sum(item => item.A); }", "Left.A Others.A Right.A", 9),
        ("{ var sum = 0; foreach (var item in Items) { sum += item.A; } return sum; }", "Items.A", 9),
        ("{ var sum = 0; foreach (var (item, other) in Items.Zip(Others)) { sum += item.A + other.B; } return sum; }", "Items.A Others.B", 64),
        ("{ var (sum, node) = (0, Left); for (var i = 0; i < 2; i++) { sum += node.A; node = Right; } return sum; }", "Left.A Right.A", 3),
        ("{ var stack = new Stack<Expr>(); stack.Push(Right); return stack.Pop().B; }", "Right.B", 20),
        ("(Own > 0 ? Left : Right).A", "Own Left.A Right.A", 1),
        ("(Else ?? Left).B", "Else.B Left.B", 30),
        ("Left is { A: 1, Tag.Number: var n } ? n : 0", "Left.A Left.Tag", 1),
        ("Left is Leaf { Local: var local } leaf ? local + leaf.B : 0", "Left.Local Left.B", 110),
        ("(Left, Right) switch { ({ A: 1 }, { B: var b }) => b, _ => 0 }", "Left.A Right.B", 20),
        ("Right is (2, var b) ? b : 0", "Right.A Right.B", 20),
        ("this is ({ A: var a }, _, _, _, _) ? a : 0", "Left.A", 1),
        ("Items is [{ A: var a }, .. var rest] ? a + rest[0].B : 0", "Items.A Items.B", 54),
        ("{ switch (Left) { case { A: > 1 }: return 0; case var other: return other.B; } }", "Left.A Left.B", 10),
        ("Twice", "Own", 14),
        ("SumOf(Left, Right)", "Left.A Right.B", 21),
        ("SumOf(second: Left, first: Right)", "Right.A Left.B", 12),
        ("Pick(true).B", "Left.B Right.B", 10),
        ("Sides().Sum(side => side.A)", "Left.A Right.A", 3),
        ("Items.Sum(Weight)", "Items.B", 90),
        ("Left.Extended() + Right.Tripled", "Left.B Right.A", 16),
        ("Left.Describe()", "Left.A Left.Local", 100),
        ("((IWeighted)Right).Weight", "Right.B", 20),
        ("Apply(Right, node => node.A)", "Right.A", 2),
        ("TryFirst(out var first) ? first.A : 0", "Items.A", 4),
        ("Countdown(3, Left)", "Left.A", 3),
        ("new Summary(Left).Total", "Left.A Left.B", 11),
        ("Left + Right", "Left.A Right.A", 3),
        ("{ int Size(Expr node) => node.B; return Size(Left) + Size(Right); }", "Left.B Right.B", 30),
        ("{ Func<Expr, int> size = node => node.A; return size(Right); }", "Right.A", 2),
        ("Shared(Right)", "Right.A Own", 9),
        ("$\"{Left}\".Length", "Left.B", 2),
        ("new Holder(Left).GetType().Name.Length + new Dictionary<int, Expr> { [0] = Right }.Count", "", 7),
        ("nameof(Left.A).Length + nameof(Own).Length", "", 4),
        ("new { Node = Left, Other = Right }.Other.A", "Right.A", 2),
        ("new Lazy<int>(() => Left.B).Value", "Left.B", 10),
    ];

    private static readonly (string Code, string Reads)[] Remote =
    [
        ("Left.Link.A", "Left.Link ?.A"),
        ("((Root)(object)Left).Left.A", "?.A"),
        ("new Holder(Left).Node.A", "?.A"),
        ("Registry.First().B", "?.B"),
        ("Largest() + 1", "?.A"),
        ("Largest() + 2", "?.A"),
        ("new Leaf(1).A", "?.A"),
        ("{ var node = Left; while (node.A > 1) { node = node.Link; } return 0; }", "Left.A ?.A Left.Link ?.Link"),
        ("{ var all = Items.ToList(); all.Add(Left.Link); return all[0].B; }", "Left.Link Items.B ?.B"),
        ("Items.Select(item => item.Link).Sum(Weight)", "Items.Link ?.B"),
        ("{ Remember(node => node.A); return 0; }", "?.A"),
    ];

    private static readonly (string Code, bool MayReadUnseen)[] Escapes =
    [
        ("System.Text.Json.JsonSerializer.Serialize(Left).Length", true),
        ("((dynamic)Left).A", true),
        ("Callback()", true),
        ("Items.Length + Math.Max(Left.A, 1) + string.Join(',', Items.Select(item => item.A)).Length", false),
        ("new HashSet<Expr>(Items).Count + (ReferenceEquals(Left, Right) ? 1 : 0)", false),
    ];

    private static readonly (string Code, bool IsConditional)[] Branches =
    [
        ("Left.A > 0 ? 1 : 0", false),
        ("Own > 0 ? Left.A : 0", true),
        ("Own > 0 && Left.A > 0 ? 1 : 0", true),
        ("(Own > 0 ? Left.A : 0) + Left.A", false),
        ("{ if (Own > 0) { return 0; } return Left.A; }", true),
        ("{ var a = Left.A; if (Own > 0) { return 0; } return a; }", false),
        ("Items.Sum(item => Left.A)", true),
        ("SumOf(Left, Right)", false),
        ("Own switch { 0 => SumOf(Left, Right), _ => 0 }", true),
    ];

    private static readonly Lazy<Dictionary<string, Function>> Functions = new(() =>
    {
        List<string> all = [.. Placed.Select(rule => rule.Code).Concat(Remote.Select(rule => rule.Code)).Concat(Escapes.Select(rule => rule.Code)).Concat(Branches.Select(rule => rule.Code)).Distinct()];
        var root = ProjectGrammars.Of(Sources.Compilation(Grammar(all))).Types.Single(type => type.Symbol.Name == "Root").Reading;
        Assert.Empty(root.Methods.Single().BrokenStatements.Select(number => all[number - 1]));
        Assert.Empty(root.Findings);
        return all.Zip(root.Model.Rules.Skip(1)).ToDictionary(pair => pair.First, pair => pair.Second.Value);
    });

    private static readonly Lazy<string[]> Values = new(() => Compiled.From(
        Grammar([.. Placed.Select(rule => rule.Code)]),
        "var root = new Root(new Leaf(1), new Leaf(2), new Leaf(3), [new Leaf(4), new Leaf(5)], [new Leaf(6)]);"
        + string.Concat(Placed.Select((_, i) => $"Console.WriteLine(root.Case{i});"))).Run().Split('\n'));

    public static TheoryData<string> PlacedCases => [.. Placed.Select(rule => rule.Code)];

    public static TheoryData<string> RemoteCases => [.. Remote.Select(rule => rule.Code)];

    [Theory]
    [MemberData(nameof(PlacedCases))]
    public void A_read_is_traced_to_its_node_and_gets_the_right_value(string code)
    {
        var index = Array.FindIndex(Placed, rule => rule.Code == code);
        Assert.Equal(Sorted(Placed[index].Reads), ReadsOf(code));
        Assert.Equal($"{Placed[index].Value}", Values.Value[index]);
    }

    [Theory]
    [MemberData(nameof(RemoteCases))]
    public void A_read_of_any_other_node_is_remote(string code) => Assert.Equal(Sorted(Array.Find(Remote, rule => rule.Code == code).Reads), ReadsOf(code));

    [Fact]
    public void Only_code_that_could_reach_an_attribute_unseen_is_flagged() =>
        Assert.Equal(Escapes, Escapes.Select(rule => (rule.Code, Functions.Value[rule.Code].MayReadUnseen)));

    [Fact]
    public void A_read_is_conditional_unless_every_run_makes_it() =>
        Assert.Equal(Branches, Branches.Select(rule => (rule.Code, Functions.Value[rule.Code].Reads.Where(read => read is { Owner: "Left", Attribute: "A" }).All(read => read.IsConditional))));

    private static string Sorted(string reads) => string.Join(' ', reads.Split(' ').Distinct().Order(StringComparer.Ordinal));

    private static string ReadsOf(string code) => Sorted(string.Join(' ', Functions.Value[code].Reads.Select(read => read.Kind switch
    {
        ReadKind.Self => read.Attribute,
        ReadKind.Remote => $"?.{read.Attribute}",
        _ => $"{read.Owner}.{read.Attribute}",
    })));

    private static string Grammar(List<string> rules) => $$"""
        record Label(int Number);

        record Holder(Expr Node);

        class Summary(Expr node)
        {
            public int Total { get; } = node.A + node.B;
        }

        interface IWeighted
        {
            int Weight { get; }
        }

        static class Extensions
        {
            public static int Extended(this Expr node) => node.B;

            extension(Expr node)
            {
                public int Tripled => node.A * 3;
            }
        }

        [Nonterminal]
        abstract partial class Expr : IWeighted
        {
            [Synthesized] public partial int A { get; }
            [Synthesized] public partial int B { get; }
            [Synthesized] public partial Label Tag { get; }
            [Synthesized] public partial Expr Link { get; }

            int IWeighted.Weight => B;

            public static int operator +(Expr left, Expr right) => left.A + right.A;

            public virtual int Describe() => A;

            public void Deconstruct(out int a, out int b) => (a, b) = (A, B);

            public override string ToString() => $"{B}";
        }

        [Production]
        partial class Leaf(int value) : Expr
        {
            [Synthesized] public partial int Local { get; }

            public override int Describe() => Local;

            void Semantics(Rules r)
            {
                r.Define(A, () => value);
                r.Define(B, () => value * 10);
                r.Define(Local, () => value * 100);
                r.Define(Tag, () => new Label(value));
                r.Define(Link, () => this);
            }
        }

        [Production]
        partial record Root(Expr Left, Expr Right, Expr? Else, ImmutableArray<Expr> Items, Expr[] Others)
        {
            public static readonly List<Expr> Registry = [];
            public static Func<int> Callback = () => 0;

            [Synthesized] public partial int Own { get; }
            {{string.Concat(rules.Select((_, i) => $"[Synthesized] public partial int Case{i} {{ get; }}\n"))}}

            int Twice => Own * 2;

            static int SumOf(Expr first, Expr second) => first.A + second.B;

            static int Largest() => Registry.Max(node => node.A);

            static int Weight(Expr node) => node.B;

            static T Apply<T>(Expr node, Func<Expr, T> function) => function(node);

            static int Countdown(int n, Expr node) => n == 0 ? 0 : node.A + Countdown(n - 1, node);

            static void Remember(Func<Expr, int> function) => GC.KeepAlive(function);

            Expr Pick(bool left) => left ? Left : Right;

            IEnumerable<Expr> Sides()
            {
                yield return Left;
                yield return Right;
            }

            bool TryFirst(out Expr first)
            {
                first = Items[0];
                return true;
            }

            void Semantics(Rules r)
            {
                r.Define(Own, () => 7);
                {{string.Concat(rules.Select((code, i) => $"r.Define(Case{i}, () => {code});\n"))}}
                int Shared(Expr node) => node.A + Own;
            }
        }
        """;
}
