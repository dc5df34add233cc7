using System.Diagnostics;
using AttributeGrammars.Tests.Editors;

namespace Benchmarks.Changes;

/// <summary>Edits a long module through the protocol, over pipes. Times are on the clock, from sending a message to having its answer.</summary>
internal sealed class ServerSuite : IDisposable
{
    private const int Lines = 100_000;
    private const int Keystrokes = 1_000;
    private const int KeystrokesForMemory = 10_000;
    private const string Uri = "untitled:module";

    private static readonly KeystrokeSubject Subject = KeystrokeSubject.All[0];

    /// <summary>Each is asked after some occurrence of a text. The calls go to procedures far away.</summary>
    private static readonly (string Name, string Method, string After, int Times)[] Questions =
    [
        ("Definition", "definition", "1..2: P", 200),
        ("Hover", "hover", "sum + row[i].k", 200),
        ("Completion in a name", "completion", "WHILE s", 200),
        ("Completion before a name", "completion", "TO Last DO\n", 200),
        ("References", "references", "1..2: P", 5),
        ("Rename", "rename", "1..2: P", 3),
        ("Semantic tokens of the file", "semanticTokens/full", "END", 3),
        ("Folding", "foldingRange", "END", 3),
        ("Outline", "documentSymbol", "END", 3),
        ("Formatting", "formatting", "END", 3),
    ];

    private readonly string text = Subject.Text(Lines);
    private readonly Random random = new(1);
    private readonly ProtocolClient client = new(Oberon0.Editor.Server().RunAsync);
    private int phrases;

    private ServerSuite()
    {
        client.Request("initialize", new { });
        client.Notify("initialized", new { });
    }

    public static void Print(InterleavedTimer _)
    {
        using var suite = new ServerSuite();
        List<(string Name, List<double> Times)> rows = [("Opening", [.. Enumerable.Range(0, 6).Select(suite.Open).Skip(1)])];
        suite.Type(Keystrokes / 4);
        rows.Add(("Keystroke", suite.Type(Keystrokes)));
        foreach (var (name, method, after, times) in Questions)
        {
            rows.Add((name, [.. Enumerable.Range(0, times).Select(_ => suite.Ask(method, after))]));
        }

        var (opening, keystroke) = (Median(rows[0].Times), Median(rows[1].Times));
        Table.Header("", "Median, ms", "Worst, ms", "Median ÷ opening", "Median ÷ keystroke");
        foreach (var (name, times) in rows)
        {
            var median = Median(times);
            var ofOpening = median < opening / 2 ? $"1/{opening / median:F0}" : $"{median / opening:F1}";
            Table.Row(name, $"{median:F2}", $"{times.Max():F1}", ofOpening, $"{median / keystroke:F2}");
        }
    }

    public static void PrintMemory(InterleavedTimer _)
    {
        using var suite = new ServerSuite();
        suite.Open(0);
        var opened = GC.GetTotalMemory(forceFullCollection: true);
        Table.Header("Keystrokes", "Heap, MB", "÷ after opening");
        for (var typed = 0; typed < KeystrokesForMemory;)
        {
            typed += suite.Type(KeystrokesForMemory / 5).Count;
            var bytes = GC.GetTotalMemory(forceFullCollection: true);
            Table.Row($"{typed:N0}", $"{bytes / 1e6:F1}", $"{(double)bytes / opened:F3}");
        }
    }

    public void Dispose() => client.Dispose();

    private static double Median(List<double> times) => times.Order().ElementAt(times.Count / 2);

    private static double Milliseconds(Action action)
    {
        var start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private double Open(int round)
    {
        if (round > 0)
        {
            client.Notify("textDocument/didClose", new { textDocument = new { uri = Uri } });
            client.Request("workspace/symbol", new { query = "" });
        }

        GC.Collect();
        return UntilDiagnostics("didOpen", new { textDocument = new { uri = Uri, text } });
    }

    /// <summary>Each phrase is deleted again, so the text ends as it began.</summary>
    private List<double> Type(int keystrokes)
    {
        List<double> times = [];
        while (times.Count < keystrokes)
        {
            var (index, phrase) = Subject.NextPhrase(text, phrases++, random);
            var start = PositionOf(index);
            var caret = start;
            foreach (var typed in phrase.Take(keystrokes - times.Count))
            {
                times.Add(Edit(caret, caret, $"{typed}"));
                caret = typed == '\n' ? new(caret.line + 1, 0) : caret with { character = caret.character + 1 };
            }

            Edit(start, caret, "");
        }

        return times;
    }

    private double Edit(Position start, Position end, string typed) => UntilDiagnostics(
        "didChange", new { textDocument = new { uri = Uri }, contentChanges = new[] { new { range = new { start, end }, text = typed } } });

    private double UntilDiagnostics(string method, object parameters) => Milliseconds(() =>
    {
        client.Notify($"textDocument/{method}", parameters);
        client.Next("textDocument/publishDiagnostics");
    });

    /// <summary>Asks right after a keystroke in the same line, as an editor does.</summary>
    private double Ask(string method, string after)
    {
        var position = PositionOf(KeystrokeSubject.RandomPlaceAfter(after, text, random));
        var lineEnd = position with { character = int.MaxValue };
        Edit(lineEnd, lineEnd, " ");
        return Milliseconds(() =>
        {
            var answer = client.Request($"textDocument/{method}", new { textDocument = new { uri = Uri }, position, newName = "Other" });
            _ = answer ?? throw new InvalidOperationException($"{method} has no answer, so its time means nothing.");
        });
    }

    private Position PositionOf(int index) => new(text.AsSpan(0, index).Count('\n'), index - text.LastIndexOf('\n', index - 1) - 1);

    /// <summary>Spelled as the protocol spells it.</summary>
    private sealed record Position(int line, int character);
}
