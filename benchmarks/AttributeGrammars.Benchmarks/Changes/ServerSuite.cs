using System.Diagnostics;
using AttributeGrammars.Tests.Editors;

namespace Benchmarks.Changes;

/// <summary>Edits a long module through the protocol, over pipes. Times are on the clock, from sending a message to having its answer.</summary>
internal sealed class ServerSuite : IDisposable
{
    private const int Lines = 100_000;
    private const int Keystrokes = 1_000;
    private const int Rounds = 20;
    private const int QuestionsInRound = 10;
    private const int KeystrokesForMemory = 10_000;
    private const string Uri = "untitled:module";

    private static readonly KeystrokeSubject Subject = KeystrokeSubject.All[0];

    /// <summary>Each is asked after some occurrence of a text. The calls go to procedures far away.</summary>
    private static readonly Question[] AtCaret =
    [
        new("Definition", "definition", "1..2: P"),
        new("Hover", "hover", "sum + row[i].k"),
        new("Completion in a name", "completion", "WHILE s"),
        new("Completion just before a name", "completion", "> 0 DO sum :="),
        new("Completion with no name at hand", "completion", "TO Last DO\n"),
    ];

    private static readonly Question[] OfWholeFile =
    [
        new("References", "references", "1..2: P"),
        new("Rename", "rename", "1..2: P"),
        new("Semantic tokens", "semanticTokens/full", "END"),
        new("Folding", "foldingRange", "END"),
        new("Outline", "documentSymbol", "END"),
        new("Formatting", "formatting", "END"),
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
        List<(string Name, double Time)> samples = [.. Enumerable.Range(0, 6).Select(round => ("Opening", suite.Open(round))).Skip(1)];
        suite.Type(Keystrokes / 4);

        // They take turns, since the machine's speed drifts.
        for (var round = 0; round < Rounds; round++)
        {
            samples.AddRange(suite.Type(Keystrokes / Rounds).Select(time => ("Keystroke", time)));
            samples.AddRange(Enumerable.Repeat(AtCaret, QuestionsInRound).SelectMany(all => all).Select(suite.Ask));
        }

        samples.AddRange(Enumerable.Repeat(OfWholeFile, 3).SelectMany(all => all).Select(suite.Ask));
        var rows = samples.ToLookup(sample => sample.Name, sample => sample.Time);
        var (opening, keystroke) = (Median(rows["Opening"]), Median(rows["Keystroke"]));
        Table.Header("", "Median, ms", "Worst, ms", "Median ÷ opening", "Median ÷ keystroke");
        foreach (var times in rows)
        {
            var median = Median(times);
            var ofOpening = median < opening / 2 ? $"1/{opening / median:F0}" : $"{median / opening:F1}";
            Table.Row(times.Key, $"{median:F2}", $"{times.Max():F1}", ofOpening, $"{median / keystroke:F2}");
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

    private static double Median(IEnumerable<double> times) => times.Order().ElementAt(times.Count() / 2);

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
    private (string Name, double Time) Ask(Question question)
    {
        var (name, method, after) = question;
        var position = PositionOf(KeystrokeSubject.RandomPlaceAfter(after, text, random));
        var lineEnd = position with { character = int.MaxValue };
        Edit(lineEnd, lineEnd, " ");
        var time = Milliseconds(() =>
        {
            var answer = client.Request($"textDocument/{method}", new { textDocument = new { uri = Uri }, position, newName = "Other" });
            _ = answer ?? throw new InvalidOperationException($"{method} has no answer, so its time means nothing.");
        });
        return (name, time);
    }

    private Position PositionOf(int index) => new(text.AsSpan(0, index).Count('\n'), index - text.LastIndexOf('\n', index - 1) - 1);

    private sealed record Question(string Name, string Method, string After);

    /// <summary>Spelled as the protocol spells it.</summary>
    private sealed record Position(int line, int character);
}
