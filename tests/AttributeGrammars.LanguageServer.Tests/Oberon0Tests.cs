using System.Text.RegularExpressions;
using Oberon0;
using Xunit.Abstractions;
using Group = System.Text.RegularExpressions.Group;

namespace AttributeGrammars.Tests.Editors;

public partial class Oberon0Tests(ITestOutputHelper output)
{
    private const string Text = """
        MODULE M;
          TYPE Point = RECORD x, y: INTEGER END;
          VAR p: Point; x: INTEGER;
          PROCEDURE Move(VAR q: Point; by: INTEGER);
            VAR i: INTEGER;
          BEGIN
            FOR i := 1 TO by DO q.x := q.x + i END;
            CASE by OF 0: Move(q, x) END
          END Move;
        BEGIN Move(p, 2)
        END M.
        """;

    public static string[] Examples { get; } =
        [.. new[] { "hanoi", "shapes", "sort" }.Select(name => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "examples", $"{name}.ob")))];

    [GeneratedRegex(@"\(\*.*?\*\)|(?<token>\w+|:=|<=|>=|\.\.|\S)", RegexOptions.Singleline)]
    private static partial Regex Lexeme { get; }

    [Theory]
    [InlineData("q.‸x :=", "RECORD x,|q.x := q.x")]
    [InlineData("END ‸Move", "PROCEDURE Move(|0: Move(|END Move;|BEGIN Move(")]
    [InlineData("(q, ‸x)", "; x: INTEGER|(q, x)")]
    [InlineData("MODULE ‸M", "MODULE M;|END M.")]
    public void A_rename_reaches_fields_endings_and_the_parts_of_sugar(string at, string changed)
    {
        using var editor = Open(at);
        var name = Regex.Match(Text[editor.Caret..], @"\w+").Value;
        var expected = changed.Split('|').Aggregate(Text, (text, part) => text.Replace(part, Regex.Replace(part, $@"\b{name}\b", "new"), StringComparison.Ordinal));
        Assert.Equal(expected, editor.Renamed("new"));
    }

    [Theory]
    [InlineData("x, ‸y", "x", "would change")]
    [InlineData("VAR ‸p", "Move", "would change")]
    [InlineData("x, ‸y: INTEGER END", "END", "not a name")]
    [InlineData("by: ‸INTEGER", "Int", "no declared name")]
    public void A_rename_that_clashes_is_refused(string at, string newName, string reason)
    {
        using var editor = Open(at);
        Assert.Contains(reason, editor.Failure("textDocument/rename", editor.RenameTo(newName)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_rename_that_would_declare_a_name_twice_is_refused_though_neither_is_used()
    {
        using var editor = TestEditor.With(Editor.Server(), "MODULE M; VAR a, ‸b: INTEGER; END M.");
        Assert.EndsWith("'a' is already declared here.", editor.Failure("textDocument/rename", editor.RenameTo("a")).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0: ‸Move", "PROCEDURE Move(VAR the RECORD written at (2,16), INTEGER)")]
    [InlineData("q.x ‸+", "INTEGER")]
    [InlineData("VAR ‸i", "VAR i: INTEGER")]
    public void A_hover_shows_a_symbol_or_a_type(string at, string expected)
    {
        using var editor = Open(at);
        Assert.Equal(expected, editor.Hover());
    }

    [Theory]
    [InlineData("p.‸", "x y", "")]
    [InlineData("IF p.x > 0 ‸", "", "DIV MOD OR THEN")]
    [InlineData("IF p.x > 0 TH‸", "", "DIV MOD OR THEN")]
    [InlineData("‸", "BOOLEAN FALSE INTEGER Move Point Read TRUE Write WriteLn p x", "CASE END FOR IF WHILE")]
    [InlineData("WHILE ‸", "BOOLEAN FALSE INTEGER Move Point Read TRUE Write WriteLn p x", "")]
    public void Completion_works_in_a_statement_that_is_half_typed(string typed, string names, string keywords)
    {
        using var editor = TestEditor.With(Editor.Server(), Text.Replace("BEGIN Move(p, 2)", $"BEGIN\n{typed}\nMove(p, 2)", StringComparison.Ordinal));
        Assert.Equal((names, keywords), editor.Completion());
    }

    [Fact]
    public void One_missing_token_nearly_always_gives_one_error()
    {
        List<int> counts = [];
        foreach (var text in Examples)
        {
            using var editor = TestEditor.With(Editor.Server(), text);
            foreach (var token in Tokens(text).Where(token => !Module.TryParse(text.Remove(token.Index, token.Length).Insert(token.Index, " "), out _, out _)))
            {
                editor.Edit(token.Index, token.Length, " ");
                counts.Add(editor.Pushed()!.Length);
                editor.Edit(token.Index, 1, token.Value);
            }
        }

        output.WriteLine($"{counts.Count(count => count == 1)} of {counts.Count} give one error, and the worst {counts.Max()}.");
        Assert.InRange(counts.Count(count => count == 1), 0.99 * counts.Count, counts.Count);
    }

    /// <summary>The oracle for keywords is the parser of whole texts. A word that stood there must be among what is offered.</summary>
    [Theory]
    [InlineData("kept")]
    [InlineData("deleted")]
    [InlineData("cut off with its line")]
    [InlineData("cut off with the rest")]
    public void Completion_offers_each_word_of_the_examples_where_it_stands(string word)
    {
        List<string> missed = [];
        foreach (var text in Examples)
        {
            using var editor = TestEditor.With(Editor.Server(), text);
            var declared = Tree.Descendants(Module.Parse(text)).OfType<Definition>().Select(each => each.Span.Start).Prepend(Tokens(text)[1].Index).ToList();
            foreach (var token in Tokens(text).Where(token => char.IsLetter(token.Value[0])))
            {
                var end = word switch { "kept" => token.Index, "deleted" => token.Index + token.Length, "cut off with its line" => text.IndexOf('\n', token.Index), _ => text.Length };
                editor.Edit(editor.Caret = token.Index, end - token.Index, "");
                var (names, keywords) = editor.Completion();
                editor.Edit(token.Index, 0, text[token.Index..end]);

                Assert.False(Module.TryParse(text[..token.Index] + "§", out _, out var errors));
                Assert.Equal(string.Join(' ', errors[0].Expected.Where(name => name is ['\'', >= 'A' and <= 'Z', ..]).Select(name => name[1..^1])), keywords);
                if (!declared.Contains(token.Index) && !$"{names} {keywords}".Split(' ').Contains(token.Value))
                {
                    missed.Add($"{text[Math.Max(token.Index - 20, 0)..token.Index]}‸{token.Value}");
                }
            }
        }

        Assert.True(missed.Count == 0, string.Join('\n', missed));
    }

    private static List<Group> Tokens(string text) => [.. Lexeme.Matches(text).Select(match => match.Groups["token"]).Where(token => token.Success)];

    private static TestEditor Open(string at) => TestEditor.With(Editor.Server(), Text.Replace(at.Replace("‸", "", StringComparison.Ordinal), at, StringComparison.Ordinal));
}
