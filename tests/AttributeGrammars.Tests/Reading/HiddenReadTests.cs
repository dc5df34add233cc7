namespace AttributeGrammars.Tests.Reading;

/// <summary>
/// Reads that no line of a rule shows. Each rule defines an attribute of the first child from the costs of later ones, so it runs
/// too early unless the read is known. The tree is evaluated twice: a stale value gives 0, and the right one 50.
/// </summary>
public class HiddenReadTests
{
    private const string EqualByCost = "public virtual bool Equals(Leaf? o) => Cost == o!.Cost; public override int GetHashCode() => 0;";
    private const string ToCost = "public static implicit operator int(Leaf l) => l.Cost;";
    private const string PrintsCost = "public override string ToString() => $\"{Cost}\";";
    private const string YieldsCost = "public IEnumerator<int> GetEnumerator() { yield return Cost; }";
    private const string Tally = "class Tally : System.Collections.IEnumerable { public int Sum; public void Add(Leaf l) => Sum += l.Cost; public System.Collections.IEnumerator GetEnumerator() => null!; }";
    private const string Comparer = "class By : IComparer<Leaf> { public int Compare(Leaf? x, Leaf? y) => y!.Cost - x!.Cost; }";

    private static readonly Case[] Followed =
    [
        new("{ Tally t = [A, B]; return t.Sum; }", Types: Tally),
        new("{ Tally t = [.. Items]; return t.Sum; }", Types: Tally),
        new("{ List<int> t = [A, B]; return t.Sum(); }", OfLeaf: ToCost),
        new("{ Tally t = [A, B]; return t.Sum; }",
            Types: "[System.Runtime.CompilerServices.CollectionBuilder(typeof(Tally), nameof(Make))] class Tally { public int Sum; public static Tally Make(ReadOnlySpan<Leaf> all) { var t = new Tally(); foreach (var l in all) t.Sum += l.Cost; return t; } public IEnumerator<Leaf> GetEnumerator() => null!; }"),
        new("Tally.Of(A, B)",
            Types: "class Tally : IEnumerable<Leaf> { public int Sum; public static int Of(params Tally t) => t.Sum; public void Add(Leaf l) => Sum += l.Cost; public IEnumerator<Leaf> GetEnumerator() => null!; System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => null!; }"),
        new("Items.Order().First().N == 3 ? 50 : 0",
            Types: "partial record Leaf : IComparable<Leaf>;",
            OfLeaf: "public int CompareTo(Leaf? o) => o!.Cost.CompareTo(Cost);"),
        new("Items.Min()!.N == 3 ? 50 : 0",
            Types: "partial record Leaf : IComparable;",
            OfLeaf: "public int CompareTo(object? o) => ((Leaf)o!).Cost.CompareTo(Cost);"),
        new("Items.Order(new By()).First().N == 3 ? 50 : 0", Types: Comparer),
        new("Items.Order(By.It).First().N == 3 ? 50 : 0",
            Types: "class By : Comparer<Leaf> { public static readonly By It = new(); public override int Compare(Leaf? x, Leaf? y) => y!.Cost - x!.Cost; }"),
        new("new SortedSet<Leaf>(Items, new By()).Count * 25", Types: Comparer),
        new("Items.Distinct().Count() * 25", OfLeaf: EqualByCost),
        new("A == B ? 0 : 50", OfLeaf: EqualByCost),
        new("new List<Leaf> { A }.Contains(B) ? 0 : 50", OfLeaf: EqualByCost),
        new("{ HashSet<Leaf> s = [A, B]; return s.Count * 25; }", OfLeaf: EqualByCost),
        new("(from i in Items group i by i).Count() * 25", OfLeaf: EqualByCost),
        new("{ var s = 0; foreach (var n in A) s += n; foreach (var n in B) s += n; return s; }", OfLeaf: YieldsCost),
        new("{ var s = 0; foreach (var n in (A, B)) s += n; return s; }",
            Types: "static class X { public static IEnumerator<int> GetEnumerator(this (Leaf, Leaf) p) { yield return p.Item1.Cost; yield return p.Item2.Cost; } }"),
        new("{ var s = 0; foreach (int n in Items) s += n; return s; }", OfLeaf: "public static explicit operator int(Leaf l) => l.Cost;"),
        new("{ int[] all = [.. A, .. B]; return all.Sum(); }", OfLeaf: YieldsCost),
        new("{ Leaf.Total = 0; using (A) { } { using var b = B; } return Leaf.Total; }",
            Types: "partial record Leaf : IDisposable;",
            OfLeaf: "public static int Total; public void Dispose() => Total += Cost;"),
        new("{ Leaf.Total = 0; var (a, b) = (A, B); a++; ++b; return Leaf.Total; }",
            OfLeaf: "public static int Total; public static Leaf operator ++(Leaf l) { Total += l.Cost; return l; }"),
        new("B ? 50 : 0",
            OfLeaf: "public static bool operator true(Leaf l) => l.Cost > 0; public static bool operator false(Leaf l) => l.Cost == 0;"),
        new("(A && B).N == 3 ? 50 : 0",
            OfLeaf: "public static Leaf operator &(Leaf l, Leaf r) => r; public static bool operator true(Leaf l) => l.N > 0; public static bool operator false(Leaf l) => l.Cost == 0;"),
        new("B is [30] ? 50 : 0", OfLeaf: "public int Length => 1; public int this[int i] => Cost;"),
        new("A[^1] + B[^1]", OfLeaf: "public int Length => Cost; public int this[int i] => i + 1;"),
        new("{ (int a, int b) = (A, B); return a + b; }", OfLeaf: ToCost),
        new("{ Leaf? a = A; return (a ?? 0) + 30; }", OfLeaf: ToCost),
        new("{ var s = new Sc(); s += A; s += B; return s.T; }",
            Types: "class Sc { public int T; public void operator +=(Leaf l) => T += l.Cost; }"),
        new("A + B", Types: "static class X { extension(Leaf) { public static int operator +(Leaf a, Leaf b) => a.Cost + b.Cost; } }"),
        new("{ var s = new List<int>(); s += A; s += B; return s.Sum(); }",
            Types: "static class X { extension(List<int> l) { public void operator +=(Leaf a) => l.Add(a.Cost); } }"),
        new("G.Add(A, B)",
            Types: "partial record Leaf : System.Numerics.IAdditionOperators<Leaf, Leaf, int>; static class G { public static int Add<T>(T a, T b) where T : System.Numerics.IAdditionOperators<T, T, int> => a + b; }",
            OfLeaf: "public static int operator +(Leaf a, Leaf b) => a.Cost + b.Cost;"),
        new("H.Of($\"{A}{B}\")",
            Types: "[System.Runtime.CompilerServices.InterpolatedStringHandler] struct H(int a, int b) { public int S = a * b; public static int Of(H h) => h.S; public void AppendFormatted(Leaf l) => S += l.Cost; }"),
        new("from a in A select a + 30", OfLeaf: "public int Select(Func<int, int> f) => f(Cost);"),
        new("(from Leaf a in Items.Cast<object>() let c = a.Cost orderby c select c).Sum()"),
        new("Go().Result",
            Types: "partial record Top { async Task<int> Go() => await A + await B; }",
            OfLeaf: "public System.Runtime.CompilerServices.TaskAwaiter<int> GetAwaiter() => Task.FromResult(Cost).GetAwaiter();"),
        new("Tree.Dump(B).Contains(\"Cost = 0\") ? 0 : 50"),
        new("{ var c = new Cells(); c[A] = 20; c[B] = 30; return c.All[20] + c.All[30]; }",
            Types: "class Cells { public int[] All = new int[40]; public ref int this[Leaf l] => ref All[l.Cost]; }"),
        new("D.H0(A) + D.H0(B)", Types: Helpers("int", "Leaf leaf", "leaf", "leaf.Cost")),
        new("D.H0(A).Cost + D.H0(B).Cost", Types: Helpers("Leaf", "Leaf leaf", "leaf", "leaf")),
        new("D.H0(A, l => l.Cost) + 30", Types: Helpers("int", "Leaf leaf, Func<Leaf, int> read", "leaf, read", "read(leaf)")),
        new("((I)A).V + ((I)B).V", Types: "interface I { int Cost { get; } int V => Cost; } partial record Leaf : I;"),
        new("Helper.V(A) + Helper.V(B)",
            Types: "interface IV { int V(Leaf l); } class Impl : IV { public int V(Leaf l) => l.Cost; } partial record Top { static IV Helper = new Impl(); }"),
    ];

    private static readonly Case[] Guarded =
    [
        new("Items.Order(By.It).First().N == 3 ? 50 : 0",
            Types: "class By : Comparer<Leaf> { public static readonly IComparer<Leaf> It = new By(); public override int Compare(Leaf? x, Leaf? y) => y!.Cost - x!.Cost; }"),
        new("{ var s = new SortedSet<Leaf>(new By()); s.Add(A); s.Add(B); return s.Count * 25; }", Types: Comparer),
        new("(A, 1) == (B, 1) ? 0 : 50", OfLeaf: EqualByCost),
        new("(A, 1).Equals((B, 1)) ? 0 : 50", OfLeaf: EqualByCost),
        new("new { X = A }.Equals(new { X = B }) ? 0 : 50", OfLeaf: EqualByCost),
        new("new W(A) == new W(B) ? 0 : 50", Types: "record W(Leaf L);", OfLeaf: EqualByCost),
        new("Items.Select(i => new W(i)).Order().First().N == 3 ? 50 : 0",
            Types: "record W(Leaf L) : IComparable<W> { public int N => L.N; public int CompareTo(W? o) => o!.L.Cost.CompareTo(L.Cost); }"),
        new("$\"{new W(B)}\".Contains(\"30\") ? 50 : 0", Types: "record W(Leaf L) { public int V => L.Cost; }"),
        new("(B, 1).ToString().Contains(\"30\") ? 50 : 0", OfLeaf: PrintsCost),
        new("$\"{B:x}\" == \"30\" ? 50 : 0",
            Types: "partial record Leaf : IFormattable;",
            OfLeaf: "public string ToString(string? f, IFormatProvider? p) => $\"{Cost}\";"),
        new("string.Join(\"\", Items) == \"2030\" ? 50 : 0", OfLeaf: PrintsCost),
        new("A.Sum() + B.Sum()",
            Types: "partial record Leaf : IEnumerable<int>;",
            OfLeaf: "public IEnumerator<int> GetEnumerator() { yield return Cost; } System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => null!;"),
        new("{ Leaf.Total = 0; using (new W(A)) { } using (IDisposable w = new W(B)) { } return Leaf.Total; }",
            Types: "class W(Leaf l) : IDisposable { public void Dispose() => Leaf.Total += l.Cost; }",
            OfLeaf: "public static int Total;"),
        new("{ var p = (A, B); (int, int) q = p; return q.Item1 + q.Item2; }", OfLeaf: ToCost),
        new("(new W(A) with { }).V + 30",
            Types: "record W(Leaf L) { public int V; protected W(W o) { L = o.L; V = G.F(o.L); } } static class G { public static Func<Leaf, int> F = l => l.Cost; }"),
        new("{ Leaf.Total = 0; A.E += null; B.E += null; return Leaf.Total; }",
            OfLeaf: "public static int Total; public event Action? E { add => Total += Cost; remove { } }"),
        new("Lazily.Sum()", Types: "partial record Top { IEnumerable<int> Lazily { get; } = Items.Select(i => i.Cost); }"),
        new("int.Parse(Box.ToString()!) + 20", Types: "partial record Top { object Box { get; } = B; }", OfLeaf: PrintsCost),
        new("View[0] + View[1]",
            Types: "partial record Top { IReadOnlyList<int> View { get; } = new V(Items); } class V(Leaf[] l) : IReadOnlyList<int> { public int this[int i] => l[i].Cost; public int Count => 2; public IEnumerator<int> GetEnumerator() => null!; System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => null!; }"),
        new("Calc.Run()",
            Types: "partial record Top { [Terminal] C Calc { get; } = new(() => A.Cost + B.Cost); } class C(Func<int> f) { public int Run() => f(); }"),
        new("{ var r = 0; var t = new Thread(() => { try { r = F(A) + F(B); } catch (EvaluationException) { r = -1; } }); t.Start(); t.Join(); return r < 0 ? throw new EvaluationException() : r; }",
            Types: "partial record Top { static Func<Leaf, int> F = l => l.Cost; }"),
        new("G.Make<M>().V",
            Types: "static class G { public static T Make<T>() where T : new() => new T(); } class M { public int V = Top.Last.A.Cost + Top.Last.B.Cost; }"),
        new("new M().V", Types: "class M : M0; class M0 { public int V = Top.Last.A.Cost + Top.Last.B.Cost; }"),
        new("(int)typeof(Leaf).GetProperty(\"Cost\")!.GetValue(B)! + 20"),
        new("{ try { throw new E(B); } catch (Exception e) { return int.Parse(e.Message) + 20; } }",
            Types: "class E(Leaf l) : Exception { public override string Message => $\"{l.Cost}\"; }"),
    ];

    private static readonly Lazy<string[]> Static = new(() => Run("Static"));
    private static readonly Lazy<string[]> OnDemand = new(() => Run("OnDemand"));

    public static TheoryData<int, string> FollowedCases => Numbered(Followed, 0);

    public static TheoryData<int, string> GuardedCases => Numbered(Guarded, Followed.Length);

    [Theory]
    [MemberData(nameof(FollowedCases))]
    public void A_read_that_the_compiler_makes_is_scheduled(int number, string rule) =>
        Assert.Equal((rule, "50", "50"), (rule, Static.Value[number], OnDemand.Value[number]));

    [Theory]
    [MemberData(nameof(GuardedCases))]
    public void A_read_that_cannot_be_followed_never_gets_an_earlier_value(int number, string rule) =>
        Assert.Equal((rule, nameof(EvaluationException), "50"), (rule, Static.Value[number], OnDemand.Value[number]));

    private static string Helpers(string result, string parameters, string arguments, string last)
    {
        const int Depth = 300;
        var chain = Enumerable.Range(0, Depth).Select(i => $"public static {result} H{i}({parameters}) => H{i + 1}({arguments});");
        return $"static class D {{ {string.Join(' ', chain)} static {result} H{Depth}({parameters}) => {last}; }}";
    }

    private static TheoryData<int, string> Numbered(Case[] cases, int first)
    {
        TheoryData<int, string> data = [];
        Array.ForEach(cases, each => data.Add(first + data.Count, each.Rule));
        return data;
    }

    private static string[] Run(string evaluation)
    {
        Case[] all = [.. Followed, .. Guarded];
        var main = string.Concat(all.Select((_, i) => $"Console.WriteLine(Case{i}.Top.Run());"));
        return Compiled.From(all.Select((each, i) => Grammar(each, i, evaluation)).Append(main)).Run().Split('\n');
    }

    private static string Grammar(Case each, int number, string evaluation) => $$"""
        namespace Case{{number}};

        {{each.Types}}

        [Production] partial record Head { [Inherited] public partial int Total { get; } }

        [Production] partial record Leaf(int N)
        {
            [Inherited(Copy = true)] public partial int Rate { get; }
            [Synthesized] public partial int Cost { get; }
            {{each.OfLeaf}}
            void S(Rules r) => r.Define(Cost, () => N * Rate);
        }

        [Production, Grammar(Evaluation = Evaluation.{{evaluation}})] partial record Top(Head Head, Leaf A, Leaf B, Leaf[] Items)
        {
            public static Top Last = null!;
            [Inherited] public partial int Rate { get; }

            public static string Run()
            {
                Last = new(new(), new(2), new(3), [new(2), new(3)]);
                Last.Evaluate(0);
                try { Last.Evaluate(10); return $"{Last.Head.Total}"; }
                catch (Exception e) { return e.GetBaseException().GetType().Name; }
            }

            void S(Rules r) => r.Define(Head.Total, () => { if (Rate == 0) return 0; {{(each.Rule[0] == '{' ? each.Rule : $"return {each.Rule};")}} });
        }
        """;

    private sealed record Case(string Rule, string Types = "", string OfLeaf = "");
}
