using System.Text;
using System.Text.Json.Nodes;
using AttributeGrammars.Tests.Editors.Queries;
using AttributeGrammars.Tests.Harness;

namespace AttributeGrammars.Tests.Editors;

/// <summary>After any edits, every request has the answer of a server that has just opened the same text, and none fails.</summary>
public class RandomEditTests
{
    private const int Keystrokes = 40;

    private static readonly string[] Files = [TestEditor.Main, "file:///nowhere/lib"];

    private static readonly string[] Methods =
    [
        "semanticTokens/full", "foldingRange", "documentSymbol", "formatting", "completion", "hover", "definition", "references", "selectionRange", "rename",
    ];

    [Fact]
    public void In_a_static_grammar() => Check(Oberon0.Editor.Server(), Oberon0Tests.Examples[1], ["(*", "*)", "END", "IF ", ";", "x", "."]);

    [Fact]
    public void On_demand_under_a_root() => Check(
        Modules.Module.ServerOfFolder(),
        "let a = 1; // one\n{ let b = a + 2;\r\n  print b + \"s\"; /* two */ }\nprint main.a + lib.a + a;\n",
        ["/*", "*/", "//", "let ", "{", "}", "\"", ";", "a"]);

    [Fact]
    public void With_indentation_and_contextual_scanning_under_a_static_root() => Check(
        LanguageServer.For(Python.Module.Open)
            .Files("*.py", (_, module) => module, modules => new Python.Folder(modules))
            .Diagnostics(module => [new(default, $"{module.Errors.Count} {module.UndefinedNames.Count} {module.UnusedImports.Count}")])
            .Completion((Python.Module _) => ["name"]),
        "import os\ndef f(a, b=1):  # c\n    if a:\n        return f\"x{a!r}\" \\\n            + 'y'\n    match b:\n        case 1: pass\nprint([i for i in f(2)])\n",
        ["\"\"\"", "#", "    ", "(", ")", ":", "else", "f\"", "{"]);

    [Fact]
    public void With_several_readings_and_refused_nodes() => Check(
        LanguageServer.For(Script.Open).Completion((Variable _) => ["$a"]).Symbol((Table table) => table.Name, OutlineKind.Class),
        "a.select $x;\nb.show; show.select $refused;\nc.SELECT $y; select.show;\n",
        ["select", "$refused", ";", ".", "$"]);

    private static void Check<T>(LanguageServer<T> server, string text, string[] words)
        where T : class
    {
        using var edited = TestEditor.For(server);
        using var fresh = TestEditor.For(server);
        for (var seed = 0; seed < 4 * TestScale.Factor; seed++)
        {
            var (typists, random) = (Files.ToDictionary(uri => uri, uri => new Typist(seed + uri.Length, words)), new Random(seed));
            Array.ForEach(Files, uri => edited.Open(text, uri));
            for (var i = 0; i < Keystrokes; i++)
            {
                edited.SwitchTo(Files[random.Next(4) / 3]);
                var keystroke = typists[edited.Uri].Next(edited.Text);
                if (!CanBeSent(edited.Text, keystroke))
                {
                    typists[edited.Uri] = new Typist(random.Next(), words);
                    continue;
                }

                // Edits with no request between them reach the document as one.
                edited.Edit(keystroke.Start, keystroke.Length, keystroke.Text);
                if (random.Next(2) == 0)
                {
                    Compare(edited, fresh, edited.PositionOf(random.Next(3) == 0 ? random.Next(edited.Text.Length + 1) : keystroke.Start));
                }
            }
        }
    }

    private static void Compare(TestEditor edited, TestEditor fresh, object position)
    {
        var uri = edited.Uri;
        foreach (var each in Files)
        {
            edited.SwitchTo(each);
            fresh.Open(edited.Text, each);
        }

        edited.SwitchTo(uri);
        foreach (var (method, file) in Files.Select(each => ("diagnostic", each)).Concat(Methods.Select(each => (each, uri))))
        {
            var asked = new { textDocument = new { uri = file }, position, positions = new[] { position }, newName = "z" };
            var (expected, actual) = (Answer(fresh, method, asked), Answer(edited, method, asked));
            Assert.True(expected == actual, $"{edited.Text}\nAt {position}\n{expected}\n{actual}");
        }

        Array.ForEach(Files, each => fresh.Notify("textDocument/didClose", new { textDocument = new { uri = each } }));
        fresh.Settle();
        Assert.Equal("", edited.Log);
        Array.ForEach([edited, fresh], editor => editor.Unread.Clear());
    }

    /// <summary>No position lies inside a CRLF, and the tests' JSON has no half characters.</summary>
    private static bool CanBeSent(string text, Keystroke keystroke) => !keystroke.Apply(text).EnumerateRunes().Contains(Rune.ReplacementChar)
        && !keystroke.Text.EnumerateRunes().Contains(Rune.ReplacementChar)
        && !new[] { keystroke.Start, keystroke.Start + keystroke.Length }.Any(index => index > 0 && text.AsSpan(index - 1).StartsWith("\r\n"));

    private static string Answer(TestEditor editor, string method, object asked)
    {
        var response = editor.ResponseTo(editor.Begin($"textDocument/{method}", asked));
        var answer = response["error"] ?? response["result"] ?? JsonValue.Create("null");
        Assert.True((int?)response["error"]?["code"] is null or -32803, $"{editor.Text}\n{answer}\n{editor.Log}");
        return $"{method}: {answer.ToJsonString()}";
    }
}
