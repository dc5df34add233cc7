using AttributeGrammars;
using AttributeGrammars.Tests.Harness;

namespace Oberon0.Tests;

public class KeystrokeTests
{
    private static readonly string[] Words =
    [
        "x", "n", "1", "99999999999", ";", ":", ":=", ",", ".", "(", ")", "[", "]", "*", "+", "(*", "*)", "(* a *)",
        " END ", " BEGIN ", " IF x THEN ", " VAR ", " PROCEDURE P; ", " FOR i := 1 TO 2 DO ", " CASE n OF ",
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 4 * TestScale.Factor)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_document_is_what_opening_its_text_gives(int seed)
    {
        const int Keystrokes = 50;
        var text = (seed % 4) switch { 0 => Procedures(16), 1 => Example("hanoi"), 2 => Example("shapes").ReplaceLineEndings("\r\n"), _ => Example("sort") };
        var session = new TypingSession<Module>(Module.Open) { Parse = Parse, Attributes = Errors };
        Assert.InRange(session.Run(text, new Typist(seed, Words), Keystrokes), Keystrokes / 4, Keystrokes);
    }

    /// <summary>The repairs use up their budget, so each depends on exactly what those before it have cost.</summary>
    [Fact]
    public void A_text_that_is_full_of_errors_is_repaired_as_when_it_is_opened()
    {
        var random = new Random(1);
        var text = string.Concat(Procedures(60).Select(each => random.Next(25) == 0 ? Words[random.Next(Words.Length)].Replace("*", "") : $"{each}"));
        new TypingSession<Module>(Module.Open).Run(text, new Typist(1, Words), keystrokes: 2 * TestScale.Factor);
    }

    [Fact]
    public void A_keystroke_makes_only_the_nodes_around_it()
    {
        var document = Module.Open(Procedures(200));
        var before = new ParsedFacts(document.Root, []).Nodes.ToHashSet(ReferenceEqualityComparer.Instance);
        var at = document.Text.IndexOf("DIV 2", document.Text.Length / 2, StringComparison.Ordinal) + "DIV 2".Length;

        document.Edit(at, 0, "5");

        var added = new ParsedFacts(document.Root, []).Nodes.FindAll(node => !before.Contains(node));
        Assert.All(added, node => Assert.InRange(at, ParsedFacts.SpanOf(node).Start, ParsedFacts.SpanOf(node).End - 1));
        Assert.Same(added[^1], document.NodeAt(at));
    }

    private static string Example(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "examples", $"{name}.ob"));

    private static string Procedures(int count) => $"MODULE M;\n{string.Concat(Enumerable.Range(0, count).Select(Procedure))}END M.\n";

    private static string Procedure(int number) => $"""
        (* Number {number} (* 😀 *) *)
        PROCEDURE P{number}(n: INTEGER);
          VAR i, x: INTEGER;
        BEGIN
          FOR i := 0 TO n DO IF x < 100 THEN x := x + i DIV 2 END END;
          CASE x MOD 4 OF 0: Write(x) | 1..2: P{number / 2}(n - 1) END
        END P{number};

        """;

    private static (Module, IReadOnlyList<SyntaxError>) Parse(string text)
    {
        _ = Module.TryParse(text, out var module, out var errors);
        return (module!, errors);
    }

    private static string Errors(Module module) => string.Join('\n', module.Errors.Select(error => $"{error} {error.Span.End}"));
}
