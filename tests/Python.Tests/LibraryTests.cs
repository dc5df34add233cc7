using Xunit.Abstractions;

namespace Python.Tests;

/// <summary>The grammar against Python's own parser, on the standard library.</summary>
public sealed class LibraryTests(ITestOutputHelper output)
{
    [Needs(Oracle.Program)]
    public void A_file_is_accepted_if_Python_accepts_it()
    {
        var files = Oracle.Files().FindAll(file => file.IsAccepted);
        Assert.InRange(files.Count, 400, int.MaxValue);
        Assert.Empty(files.Select(file => FileReport.Of(file.Path)).Where(report => report.HasErrors).Select(report => report.Lines[0]));
        output.WriteLine($"{files.Count} files");
    }

    /// <summary>The printer itself parses its text back, and throws if that gives another tree.</summary>
    [Needs(Oracle.Program)]
    public void A_file_prints_to_text_that_parses_to_the_same_tree()
    {
        var files = Oracle.Files().FindAll(file => file.IsAccepted);
        foreach (var file in TestScale.Factor > 1 ? files : files.Where((_, i) => i % 8 == 0))
        {
            var tree = Module.Parse(SourceEncoding.Decode(File.ReadAllBytes(file.Path)));
            var printed = Tree.Print(tree);
            var again = Module.Parse(printed);
            Assert.Equal(Tree.Descendants(tree).Select(node => node.GetType()), Tree.Descendants(again).Select(node => node.GetType()));
            Assert.Equal(printed, Tree.Print(again));
        }
    }

    [Needs(Oracle.Program)]
    public void One_wrong_token_is_refused_as_Python_does_and_costs_one_error_and_few_statements()
    {
        var outcomes = Oracle.Mutants(perFile: 2).GroupBy(mutant => mutant.Path).SelectMany(Outcomes).ToList();
        Assert.Empty(outcomes.Where(outcome => outcome.Mutant.IsAccepted && outcome.Errors > 0).Select(outcome => outcome.Mutant));
        foreach (var kind in outcomes.Where(outcome => !outcome.Mutant.IsAccepted).GroupBy(outcome => outcome.Mutant.Length > 0 ? "deleted" : "inserted"))
        {
            var (refused, once) = (Share(outcome => outcome.Errors > 0), Share(outcome => outcome.Errors == 1));
            var (kept, fewest) = (kind.Average(outcome => outcome.Kept), kind.Min(outcome => outcome.Kept));
            output.WriteLine($"{kind.Count()} {kind.Key}: {refused:P1} refused, {once:P1} with one error, {kept:P2} of statements kept, at worst {fewest:P0}");
            output.WriteLine(string.Join('\n', kind.Where(outcome => outcome.Errors != 1).Take(20)));
            Assert.InRange(kind.Count(), 200, int.MaxValue);
            Assert.InRange(refused, 0.95, 1);
            Assert.InRange(once, 0.90, 1);
            Assert.InRange(kept, 0.98, 1);

            double Share(Func<Outcome, bool> holds) => (double)kind.Count(holds) / kind.Count();
        }
    }

    private static IEnumerable<Outcome> Outcomes(IGrouping<string, Mutant> ofFile)
    {
        var text = File.ReadAllText(ofFile.Key);
        var original = Statements(Module.Parse(text), text);
        foreach (var mutant in ofFile)
        {
            var changed = mutant.Apply(text);
            var isParsed = Module.TryParse(changed, out var tree, out var errors);
            Assert.NotNull(tree);

            // The statement that holds the change may be lost.
            var untouched = original.Where(each => each.Span.End < mutant.Start || each.Span.Start > mutant.Start + mutant.Length).ToList();
            var found = Statements(tree, changed).Select(each => each.Text).CountBy(each => each).ToDictionary();
            var kept = untouched.CountBy(each => each.Text).Sum(same => Math.Min(same.Value, found.GetValueOrDefault(same.Key)));
            yield return new(mutant, isParsed ? tree.Errors.Count : errors.Count, untouched.Count == 0 ? 1 : (double)kept / untouched.Count);
        }
    }

    private static List<(SourceSpan Span, string Text)> Statements(Module module, string text) =>
        [.. Tree.Descendants(module).OfType<SimpleStatement>().Select(each => (each.Span, text.Substring(each.Span.Start, each.Span.Length)))];

    private sealed record Outcome(Mutant Mutant, int Errors, double Kept);
}
