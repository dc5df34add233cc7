namespace Benchmarks.Changes;

/// <summary>Types phrases at random places of a long text, a character at a time, and reads the errors after each.</summary>
internal static class KeystrokeTable
{
    private const int Lines = 100_000;
    private const int Keystrokes = 1_000;

    /// <summary>In a shorter text, whatever an edit leaves behind weighs more.</summary>
    private const int LinesForMemory = 1_000;
    private const int EditsForMemory = 100_000;
    private const int PhrasesPerTyped = 200;

    private static readonly Schedule Schedule = new(Rounds: 1, WarmUpRounds: 1);

    public static void Print(InterleavedTimer timer)
    {
        Table.Header(
            "Language", "Parse and evaluate, ms", "Open and evaluate, ms", "Left broken", "Median Edit, ms", "With the read, ms",
            "÷ Parse and evaluate", "Mean, ms", "Worst ÷ Open and evaluate", "÷ that of its own text");
        foreach (var subject in KeystrokeSubject.All)
        {
            var (text, broken) = (subject.Text(Lines), 0);
            var results = timer.Measure(Schedule, costs =>
            {
                costs["parse"] = MedianOfThree(() => subject.Parse(text));
                costs["open"] = MedianOfThree(() => subject.Open(text).Evaluate());
                broken = Type(subject, text, costs);
            });
            Table.Row(
                subject.Name,
                Milliseconds("parse", "F0"),
                Milliseconds("open", "F0"),
                $"{(double)broken / Keystrokes:P0}",
                Milliseconds("edit", "F2"),
                Milliseconds("median", "F2"),
                $"1/{results.Ratio("parse", "median").Processor:F0}",
                Milliseconds("mean", "F1"),
                $"{results.Ratio("worst", "open").Processor:F2}",
                $"{results.Ratio("worst", "open worst").Processor:F2}");

            string Milliseconds(string name, string format) => (results[name].Processor / 1e6).ToString(format, provider: null);
        }
    }

    public static void PrintMemory(InterleavedTimer _)
    {
        Table.Header("Language", "Lines", "Edits", "Bytes of a fresh document", "Edited ÷ fresh");
        foreach (var subject in KeystrokeSubject.All)
        {
            var text = subject.Text(LinesForMemory);
            var (edited, fresh) = (BytesAfter(subject, text, EditsForMemory), BytesAfter(subject, text, edits: 0));
            Table.Row(subject.Name, $"{LinesForMemory:N0}", $"{EditsForMemory:N0}", $"{fresh:N0}", $"{(double)edited / fresh:F2}");
        }
    }

    private static Cost MedianOfThree(Action action) => Cost.Median(Enumerable.Range(0, 3).Select(_ => Cost.AfterCollecting(action)));

    /// <summary>What the heap loses when the document goes.</summary>
    private static long BytesAfter(KeystrokeSubject subject, string text, int edits)
    {
        var with = HeapWhileOpen(subject, text, edits);
        return with - GC.GetTotalMemory(forceFullCollection: true);
    }

    /// <summary>Each phrase is deleted again, so the text ends as it began. Most are pasted, since so many repairs would take long.</summary>
    private static long HeapWhileOpen(KeystrokeSubject subject, string text, int edits)
    {
        var (document, random) = (subject.Open(new string(text)), new Random(1));
        for (var (phrase, done) = (0, 0); done < edits; phrase++)
        {
            var (start, typed) = subject.NextPhrase(text, phrase, random);
            var step = random.Next(PhrasesPerTyped) == 0 ? 1 : typed.Length;
            for (var i = 0; i < typed.Length; i += step, done++)
            {
                document.Edit(start + i, 0, typed.Substring(i, step));
                document.Refresh();
            }

            document.Edit(start, typed.Length, "");
            done++;
        }

        document.Evaluate();
        var bytes = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(document);
        return bytes;
    }

    /// <summary>Gives how many keystrokes left the text with syntax errors.</summary>
    private static int Type(KeystrokeSubject subject, string text, Dictionary<string, Cost> costs)
    {
        var (document, random, broken) = (subject.Open(text), new Random(1), 0);
        document.Evaluate();
        GC.Collect();
        List<(Cost Edit, Cost Whole)> keystrokes = [];
        var worst = (Cost: default(Cost), Text: text);
        for (var phrase = 0; keystrokes.Count < Keystrokes; phrase++)
        {
            var (start, typed) = subject.NextPhrase(document.Text(), phrase, random);
            for (var i = 0; i < typed.Length && keystrokes.Count < Keystrokes; i++)
            {
                var edit = Cost.OfLongRun(() => document.Edit(start + i, 0, typed[i..(i + 1)]));
                var whole = edit + Cost.OfLongRun(() => broken += document.Refresh() ? 1 : 0);
                keystrokes.Add((edit, whole));
                worst = whole.Processor > worst.Cost.Processor ? (whole, document.Text()) : worst;
            }
        }

        costs["edit"] = Cost.Median(keystrokes.Select(each => each.Edit));
        costs["median"] = Cost.Median(keystrokes.Select(each => each.Whole));
        costs["mean"] = keystrokes.Aggregate(default(Cost), (sum, each) => sum + each.Whole) / Keystrokes;
        (costs["worst"], costs["open worst"]) = (worst.Cost, Cost.AfterCollecting(() => subject.Open(worst.Text).Evaluate()));
        return broken;
    }
}
