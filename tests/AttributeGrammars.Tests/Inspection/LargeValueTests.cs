namespace AttributeGrammars.Tests.Inspection;

public class LargeValueTests
{
    private const string Declarations = """
        static string Shown(object value) => Tree.Dump(new Leaf(value))["Leaf(value: ".Length..^1];

        [Production] public sealed partial class Leaf(object value) { public object Value => value; }

        record Scope(string Name, Scope? Outer);
        record Both(object Left, object Right);
        record struct Box<T>(T Item);
        record Ring { public Ring? Next { get; set; } }
        record Endless { public Endless Next => new(); }
        record Empty;
        abstract record Base(int First) { public virtual int Virtual => 2; }
        record Mixed(int First, char Second) : Base(First)
        {
            public static int Static = 0;
            public int Field = 3;
            public bool Auto { get; init; }
            public int Computed => Field + 1;
            public override int Virtual => 5;
            internal int Hidden = 6;
            public int this[int at] => at;
            public object Tail = "";
        }
        record Spanned(string Name, Spanned? Outer) { public ReadOnlySpan<char> Span => Name; }
        record OwnText(string Secret) { public override string ToString() => "own"; }
        record OwnMembers(string Secret) { protected virtual bool PrintMembers(System.Text.StringBuilder text) => text.Append("own") != null; }
        record Heir(string Secret, int More) : OwnMembers(Secret);
        record Throwing { public int Bad => throw new FormatException(); }
        """;

    [Fact]
    public void A_value_shows_the_start_of_its_own_text_wherever_the_cut_falls() => Assert.Equal("1560 agree", Run("""
        var (secret, agreeing) = (new string('s', 200), 0);
        for (var length = 0; length < 120; length++)
        {
            var text = new string('x', length);
            object[] values =
            [
                new Scope(text, new("outer", null)), new Box<double>(1.5), new Box<string>(text), new Empty(),
                new Mixed(1, 'c') { Tail = text }, new { Text = text, Inner = new { } }, (1, text, 3, 4, 5, 6, 7, 8, (9, 10)),
                Tuple.Create(text, (object?)null, true), KeyValuePair.Create(text, new List<int>()), new System.Text.StringBuilder(text),
                new OwnText(secret), new OwnMembers(secret), new Heir(secret, 1),
            ];
            foreach (var value in values.Select(value => new Both(value, text)))
            {
                var whole = value.ToString();
                if (Shown(value) == (whole.Length > 100 ? whole[..100] + "…" : whole)) agreeing++; else Console.WriteLine(Shown(value));
            }
        }

        Console.WriteLine($"{agreeing} agree");
        """));

    [Fact]
    public void A_large_deep_or_cyclic_value_costs_what_is_shown() => Assert.Equal(
        """
        Scope { Name = n, Outer = Scop True
        Both { Left = Both { Left = Bo True
        (((((((((((((((((((((((((((((( True
        { Text = xxxxxxxxxxxxxxxxxxxxx True
        [1, Box { Item = xxxxxxxxxxxxx True
        [[key, Scope { Name = n, Outer True
        Ring { Next = Ring { Next = Ri True
        Endless { Next = Endless { Nex True
        """,
        Run("""
            var (text, ring) = (new string('x', 1_000_000), new Ring());
            ring.Next = ring;
            Scope? scope = null;
            object shared = 0, nested = 0;
            for (var i = 0; i < 500; i++) (scope, nested) = (new("n", scope), (nested, i));
            for (var i = 0; i < 16; i++) shared = new Both(shared, shared);
            object[] values =
            [
                scope!, shared, nested, new { Text = text }, KeyValuePair.Create(1, new Box<string>(text)),
                new Dictionary<string, Scope?> { ["key"] = scope }, ring, new Endless(),
            ];
            foreach (var value in values)
            {
                var shown = Shown(value);
                var before = GC.GetAllocatedBytesForCurrentThread();
                Shown(value);
                Console.WriteLine($"{shown[..30]} {GC.GetAllocatedBytesForCurrentThread() - before < 30_000}");
            }
            """));

    [Fact]
    public void A_node_inside_a_value_is_printed_without_its_attributes() => Assert.Equal(
        "Box { Item = Link { Next = Link { Next = Link { Next = Link { Next = Link { Next = Link { Next = Lin…",
        Run("""
            Link? chain = null;
            for (var i = 0; i < 100_000; i++) chain = new(chain, i);
            Console.WriteLine(Shown(new Box<Link?>(chain)));
            """,
            """
            [Production] sealed partial record Link(Link? Next, int Number)
            {
                [Synthesized] public partial int Size { get; }
                void S(Rules r) => r.Define(Size, () => throw new InvalidOperationException());

                [System.Runtime.CompilerServices.CompilerGenerated]
                bool PrintMembers(System.Text.StringBuilder text) => throw new InvalidOperationException();
            }
            """));

    [Fact]
    public void A_getter_that_throws_is_named_by_its_own_exception() =>
        Assert.Equal("(Both threw FormatException)", Run("Console.WriteLine(Shown(new Both(1, new Throwing())));"));

    [Fact]
    public void A_span_in_a_small_record_is_shown() =>
        Assert.Equal("Spanned { Name = a, Outer = , Span = a }", Run("""Console.WriteLine(Shown(new Spanned("a", null)));"""));

    private static string Run(string statements, string types = "") => Compiled.From($"{statements}\n{Declarations}\n{types}").Run();
}
