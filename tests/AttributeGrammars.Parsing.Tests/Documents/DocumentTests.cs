using System.Runtime.CompilerServices;
using AttributeGrammars.Parsing.Tests.Notes;

namespace AttributeGrammars.Parsing.Tests.Documents;

public sealed class DocumentTests
{
    private const int Count = 3000;

    [Theory]
    [InlineData("k1500 = a + |b;", 0, "x", 5)]
    [InlineData("k1500 = a + b|;", 0, " + c", 6)]
    [InlineData("k1500 = a + b;|", 0, "\n\n", 2)]
    [InlineData("k1500 = a + b;|", 0, " n = m;", 6)]
    [InlineData("|k1500 = a + b;", 14, "", 2)]
    [InlineData("k1500 = a + b|;", 1, "", 4)]
    [InlineData("k1500 = a + |b;", 1, "", 6)]
    [InlineData("k1500 = a |+ b;", 0, "§", 4)]
    public void An_edit_in_a_long_list_constructs_only_the_nodes_around_it(string place, int length, string text, int mostConstructed)
    {
        var document = Notebook.Open($"[{Settings(Count)}]");
        var start = document.Text.IndexOf(place.Replace("|", ""), StringComparison.Ordinal) + place.IndexOf('|');

        Assert.InRange(Calls.During(() => document.Edit(start, length, text)).Constructed, 1, mostConstructed);

        AssertIsFresh(document);
    }

    /// <summary>Each entry that is scanned again would show by its tokens in the log.</summary>
    [Theory]
    [InlineData("")]
    [InlineData("a = ; ")]
    public void An_edit_takes_memory_for_a_reference_to_each_item_and_no_more(string nearby)
    {
        var document = Notebook.Open($"{Settings(5 * Count)}{nearby}z = y; {Settings(5 * Count)}");
        var start = document.Text.IndexOf('z');
        document.Edit(start, 0, "y");
        var before = GC.GetAllocatedBytesForCurrentThread();

        document.Edit(start, 0, "x");

        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / document.Root.Entries.Count, 0, 24);
    }

    [Fact]
    public void Nodes_that_an_edit_does_not_touch_stay_the_same()
    {
        var document = Notebook.Open("a = b; c = d + e; f = g;");
        var (old, oldEntries) = (document.Root, document.Root.Entries.ToList());

        document.Edit(document.Text.IndexOf('e'), 0, "x");

        var (before, after) = ((Setting)old.Entries[1], (Setting)document.Root.Entries[1]);
        Assert.Same(old.Entries[0], document.Root.Entries[0]);
        Assert.Same(old.Entries[2], document.Root.Entries[2]);
        Assert.Same(before.Key, after.Key);
        Assert.Same(before.Remark, after.Remark);
        Assert.Same(((Plus)before.Value).Left, ((Plus)after.Value).Left);
        AssertSameNodes(oldEntries, old.Entries);
    }

    [Fact]
    public void Nodes_stay_the_same_when_brackets_are_put_around_them()
    {
        var document = Notebook.Open(Settings(100));
        var entries = document.Root.Entries;

        document.Edit(0, 0, "[");
        document.Edit(document.Text.Length, 0, "]");

        AssertSameNodes(entries, Assert.IsType<Section>(Assert.Single(document.Root.Entries)).Entries);
    }

    [Fact]
    public void A_whole_new_text_costs_only_what_differs()
    {
        var document = Notebook.Open(Settings(Count));

        var calls = Calls.During(() => document.Edit(0, document.Text.Length, document.Text.Replace("k1500 ", "other ")));

        Assert.Equal(3, calls.Constructed);
    }

    [Fact]
    public void A_hook_is_asked_once_more_and_its_new_answer_counts()
    {
        var document = Notebook.Open($"x = y; {Settings(200)} % x z = z; {Settings(200)} % x z = z; {Settings(200)}");
        Assert.Equal(2, Calls.During(() => document.Edit(4, 0, "y")).Hooks);
        Assert.Empty(document.SyntaxErrors);

        document.Edit(0, 1, "z");

        Assert.Equal(2, document.SyntaxErrors.Count);
        AssertIsFresh(document);
    }

    [Fact]
    public void A_shared_node_has_the_span_of_the_root_that_was_read_last()
    {
        var document = Notebook.Open($"{Settings(50)}z = y;");
        var (first, shared) = (document.Root, document.Root.Entries[^1]);
        document.Edit(0, 0, "\n");
        var second = document.Root;
        document.Edit(0, 0, "\n");
        Assert.Equal(53, shared.Span.Line);

        Assert.Equal((1, 51), (first.Span.Line, shared.Span.Line));
        Assert.Equal((2, 52), (second.Span.Line, shared.Span.Line));
        Assert.Equal((3, 53), (document.Root.Span.Line, shared.Span.Line));

        _ = first.Span;
        document.Edit(0, 0, "\n");
        Assert.Equal(54, shared.Span.Line);
    }

    [Fact]
    public void A_node_that_has_left_the_text_keeps_its_last_span()
    {
        var document = Notebook.Open("a = b;\nc = d;");
        var removed = document.Root.Entries[1];

        document.Edit(7, 6, "");
        document.Edit(0, 0, "\n\n");

        Assert.Equal(new SourceSpan(7, 6, 2, 1), removed.Span);
    }

    [Fact]
    public void Copies_keep_their_spans()
    {
        var document = Notebook.Open("a = b;\nc = d;");
        document.Edit(0, 0, "\n");
        var setting = (Setting)document.Root.Entries[1];
        var expected = new SourceSpan(8, 6, 3, 1);

        Assert.Equal(expected, (setting with { Value = new Name("e") }).Span);
        Assert.Equal(expected, Tree.Copy(setting).Span);
        Assert.Equal(expected, Tree.Replace(document.Root, setting.Value, new Name("e")).Entries[1].Span);
        Assert.Equal(setting, setting with { });
    }

    [Fact]
    public void The_node_at_an_offset_is_the_innermost_and_may_be_a_terminal()
    {
        var document = Notebook.Open(" a = b ? c; ");
        var types = Enumerable.Range(0, document.Text.Length + 1).Select(offset => document.NodeAt(offset)?.GetType().Name ?? "-");
        Assert.Equal("- Name Setting Setting Setting Name Setting Remark Remark Name Setting - -", string.Join(' ', types));
        Assert.Throws<ArgumentOutOfRangeException>(() => document.NodeAt(-1));
        Assert.Throws<ArgumentOutOfRangeException>(() => document.NodeAt(13));
    }

    [Theory]
    [InlineData(-1, 0, "a", typeof(ArgumentOutOfRangeException))]
    [InlineData(7, 0, "a", typeof(ArgumentOutOfRangeException))]
    [InlineData(0, -1, "a", typeof(ArgumentOutOfRangeException))]
    [InlineData(1, 6, "a", typeof(ArgumentOutOfRangeException))]
    [InlineData(1, int.MaxValue, "a", typeof(ArgumentOutOfRangeException))]
    [InlineData(0, 0, null, typeof(ArgumentNullException))]
    [InlineData(0, 0, "\nc = crash; ", typeof(IOException))]
    [InlineData(0, 0, "\n%crash", typeof(IOException))]
    [InlineData(0, 1, "a", null)]
    [InlineData(3, 0, "", null)]
    public void An_edit_that_fails_or_changes_no_character_changes_nothing(int start, int length, string? text, Type? thrown)
    {
        var document = Notebook.Open("a = b;");
        var root = document.Root;

        Assert.Equal(thrown, Record.Exception(() => document.Edit(start, length, text!))?.GetType());

        Assert.Equal("a = b;", document.Text);
        Assert.Same(root, document.Root);
        AssertIsFresh(document);
        document.Edit(0, 0, "c = d; ");
        AssertIsFresh(document);
    }

    [Fact]
    public void No_text_is_no_document() => Assert.Throws<ArgumentNullException>(() => Notebook.Open(null!));

    [Fact]
    public void A_text_can_be_typed_from_nothing_and_deleted_again()
    {
        var (document, text) = (Notebook.Open(""), $"\uFEFF[{Settings(8).ReplaceLineEndings("\r\n")}] 😀");
        for (var i = 0; i < 2 * text.Length; i++)
        {
            document.Edit(i < text.Length ? i : 0, i < text.Length ? 0 : 1, i < text.Length ? text[i..(i + 1)] : "");
            AssertIsFresh(document);
        }
    }

    [Fact]
    public void Depth_is_limited_by_memory_alone()
    {
        const int Depth = 30_000;
        var document = Notebook.Open($"{new string('[', Depth)}a = {string.Join('+', Enumerable.Repeat('b', Depth))};{new string(']', Depth)}");

        document.Edit(Depth + 4, 1, "c");
        document.Edit(0, 1, "");

        AssertIsFresh(document);
    }

    [Fact]
    public void A_document_lets_go_of_its_old_roots()
    {
        var document = Notebook.Open(Settings(100));
        var old = Enumerable.Range(0, 5).Select(_ => RootBeforeEdit(document)).ToList();

        GC.Collect();

        Assert.DoesNotContain(old, root => root.IsAlive);
        GC.KeepAlive(document);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference RootBeforeEdit(Document<Notebook> document)
    {
        var root = new WeakReference(document.Root);
        document.Edit(0, 0, "a");
        return root;
    }

    private static string Settings(int count) => string.Concat(Enumerable.Range(0, count).Select(i => $"k{i} = a + b;\n"));

    private static void AssertSameNodes(IEnumerable<object> expected, IEnumerable<object> found) =>
        Assert.True(expected.SequenceEqual(found, ReferenceEqualityComparer.Instance));

    private static void AssertIsFresh(Document<Notebook> document)
    {
        _ = Notebook.TryParse(document.Text, out var tree, out var errors);
        new ParsedFacts(tree!, errors).AssertSame(new ParsedFacts(document.Root, document.SyntaxErrors), () => document.Text);
    }
}
