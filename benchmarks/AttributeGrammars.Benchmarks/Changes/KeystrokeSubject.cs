extern alias Incremental;

using PythonModule = Incremental::Python.Module;

namespace Benchmarks.Changes;

/// <summary>A language, a long text in it, and what a user types there.</summary>
/// <param name="Name">The language's.</param>
/// <param name="Text">Gives a text of so many lines.</param>
/// <param name="Parse">Parses and evaluates.</param>
/// <param name="Open">Gives a document, as the actions that edit it and read its attributes.</param>
/// <param name="Phrases">Each is typed after some occurrence of a text. The last opens a comment or a string that runs over many lines.</param>
internal sealed record KeystrokeSubject(
    string Name,
    Func<int, string> Text,
    Func<string, int> Parse,
    Func<string, OpenText> Open,
    (string After, string Typed)[] Phrases)
{
    /// <summary>One phrase in so many opens a comment or a string that runs on.</summary>
    private const int PhrasesPerComment = 20;

    public static KeystrokeSubject[] All { get; } =
    [
        new(
            "Oberon-0",
            lines => $"MODULE M; TYPE Row = ARRAY 8 OF RECORD key: INTEGER END;\n{Each(lines / 11, Procedure)}END M.",
            text => Oberon0.Module.Parse(text).Errors.Count,
            text => OpenText.Of(Oberon0.Module.Open(text), module => module.Errors.Count),
            [
                ("BEGIN\n", "  sum := row[n].key * (i + 1);\n"),
                ("END;\n  CASE sum", " + Last"),
                ("BEGIN\n", "  IF n > 0 THEN Write(n) END;\n"),
                ("VAR i,", " count,"),
                ("BEGIN\n", "  (* Check. *)\n"),
            ]),
        new(
            "Python, with no read after a keystroke",
            lines => $"import os\n{Each(lines / 14, Class)}",
            text => Findings(PythonModule.Parse(text)),
            text => OpenText.Of(PythonModule.Open(text), Findings) with { IsReadAfterEdits = false },
            [
                ("total = 0\n", "        total += max(self.rows[0], 1)\n"),
                ("return total", " + len('a b')"),
                ("total = 0\n", "        if limit: print(f\"{limit}\")\n"),
                ("sum(self,", " scale,"),
                ("total = 0\n", "        \"\"\"Check.\"\"\"\n"),
            ]),
    ];

    public (int Start, string Typed) NextPhrase(string text, int number, Random random)
    {
        var opensComment = number % PhrasesPerComment == PhrasesPerComment - 1;
        var (after, typed) = Phrases[opensComment ? ^1 : random.Next(Phrases.Length - 1)];
        return (RandomPlaceAfter(after, text, random), typed);
    }

    public static int RandomPlaceAfter(string after, string text, Random random)
    {
        var found = text.IndexOf(after, random.Next(text.Length), StringComparison.Ordinal);
        return (found >= 0 ? found : text.IndexOf(after, StringComparison.Ordinal)) + after.Length;
    }

    private static int Findings(PythonModule module) => module.Errors.Count + module.UndefinedNames.Count + module.UnusedImports.Count;

    private static string Each(int count, Func<int, string> block) => string.Concat(Enumerable.Range(0, count).Select(block));

    private static string Procedure(int number) => $"""
        (* Sums the keys of a row, in the way numbered {number}. *)
        {WholePrograms.Shape.ProcedureCalling(number, callee: number / 2)}

        """;

    private static string Class(int number) => $$""""
        class Table{{number}}:
            """Holds rows, in the way numbered {{number}}."""

            def __init__(self, path, rows=()):
                self.name = os.path.basename(path)  # for messages
                self.rows = [row * 2 for row in rows if row > 0]

            def sum(self, limit):
                total = 0
                for index, row in enumerate(self.rows):
                    if row > limit and index % 2 == 0:
                        total += Table{{number / 2}}(f"{self.name}-{index}", [row]).sum(limit - 1)
                return total


        """";
}

/// <summary>A document of either language.</summary>
internal sealed record OpenText(Func<string> Text, Action<int, int, string> Edit, Func<int> Evaluate, Func<bool> IsBroken)
{
    /// <summary>Python's root builds the scope of all its names, so a read after any edit evaluates the whole tree again.</summary>
    public bool IsReadAfterEdits { get; init; } = true;

    /// <summary>What an editor asks for after a keystroke. True if the text has syntax errors.</summary>
    public bool Refresh()
    {
        if (IsReadAfterEdits)
        {
            Evaluate();
        }

        return IsBroken();
    }

    public static OpenText Of<T>(Document<T> document, Func<T, int> evaluate)
        where T : class => new(() => document.Text, document.Edit, () => evaluate(document.Root), () => document.SyntaxErrors.Count > 0);
}
