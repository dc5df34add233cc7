using System.Text.RegularExpressions;

namespace AttributeGrammars.Tests.OnDemand;

/// <summary>The samples as incremental grammars on demand, under random keystrokes, against opening the same text.</summary>
public partial class EditedSampleTests
{
    /// <summary>It follows a function Show, which gives what a root and its text mean.</summary>
    private const string Typing = """
        var (random, words) = (new Random(19), args[0].Split(' ', '\n'));
        for (var round = 0; round < int.Parse(args[1]); round++)
        {
            var document = ROOT.Open(args[0]);
            var older = (document.Root, document.Text);
            for (var key = 0; key < 25; key++)
            {
                var at = random.Next(document.Text.Length + 1);
                var length = Math.Min(random.Next(3) == 0 ? random.Next(20) : 0, document.Text.Length - at);
                var (gone, typed) = (document.Text.Substring(at, length), new[] { "", "\n", "1", "x", $" {words[random.Next(words.Length)]} " }[random.Next(5)]);
                document.Edit(at, length, typed);
                Check(document.Root, document.Text, percent: 80);
                Check(older.Root, older.Text, percent: 10);
                older = random.Next(4) == 0 ? (document.Root, document.Text) : older;
                if (random.Next(3) > 0) document.Edit(at, typed.Length, gone);
            }
        }

        Console.Write("right");

        void Check(ROOT root, string text, int percent)
        {
            if (random.Next(100) < percent && (Seen: Show(root, text), Right: Show(ROOT.Open(text).Root, text)) is var pair && pair.Seen != pair.Right)
                throw new InvalidOperationException($"{text}\ngives\n{pair.Seen}\nnot\n{pair.Right}");
        }
        """;

    [Fact]
    public void Liveness_follows_keystrokes() => Check("DataFlow", "DataFlow.Script", "example.flow", """
        static string Show(ROOT root, string text) => string.Join('\n', DataFlow.Listing.Of(root, text));
        """);

    [Fact]
    public void Oberon_s_names_types_and_expansions_follow_keystrokes() => Check("Oberon0", "Oberon0.Module", "examples/shapes.ob", """
        static string Show(ROOT root, string text) => string.Join('\n', root.Errors) + string.Join(
            ' ', Tree.Descendants(root, includeComputed: true).OfType<Oberon0.Expr>().Select(e => $"{e.Span}{e.Type}"));
        """);

    private static void Check(string sample, string root, string example, string show)
    {
        var folder = Path.Combine(Repository.Root, "samples", sample);
        var sources = Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Where(file => !Unwanted().IsMatch(Path.GetRelativePath(folder, file)))
            .Select(file => OwnOptions().Replace(File.ReadAllText(file), "").Replace("Grammar(", "Grammar(Evaluation = Evaluation.OnDemand, Incremental = true, "));
        var program = Compiled.From([(show + Typing).Replace("ROOT", root), .. sources]).Clean().Load();
        Assert.Equal("right", program.Run(File.ReadAllText(Path.Combine(folder, example)), $"{8 * TestScale.Factor}"));
    }

    [GeneratedRegex(@"^(obj|bin|Program|Cli|Editor)\b")]
    private static partial Regex Unwanted();

    [GeneratedRegex(@"(?<=Grammar\(.*)(Evaluation = Evaluation\.OnDemand, |, Incremental = true|Incremental = true, )")]
    private static partial Regex OwnOptions();
}
