using System.Globalization;
using AttributeGrammars.Generator.Reading;
using CsCheck;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Tests.Editor;

/// <summary>Cuts and garbles the samples, as typing does.</summary>
public class HalfTypedCodeTests
{
    private static readonly int Scale = int.Parse(Environment.GetEnvironmentVariable("ATG_TEST_SCALE") ?? "1", CultureInfo.InvariantCulture);

    [Theory]
    [InlineData("Binary", 16)]
    [InlineData("Textbook", 8)]
    [InlineData("DataFlow", 6)]
    [InlineData("Calculator", 8)]
    public void Broken_code_never_crashes_us_or_is_buried_under_our_errors(string sample, int count)
    {
        var folder = Path.Combine(Repository.Root, "samples", sample);
        List<string> files = [.. Directory.GetFiles(folder, "*.cs").Order(StringComparer.Ordinal).Select(File.ReadAllText)];
        List<int> grammars = [.. Enumerable.Range(0, files.Count).Where(i => files[i].Contains("Rules r", StringComparison.Ordinal))];
        var random = new PCG(1, (ulong)count);
        List<string> faults = [];
        for (var n = 0; n < count * Scale; n++)
        {
            var edited = files.ToList();
            var index = grammars[(int)random.Next((uint)grammars.Count)];
            (edited[index], var edit) = Garble(files[index], random);
            faults.AddRange(Faults(Compiled.From(edited)).Take(2).Select(fault => $"{edit}: {fault}"));
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private static IEnumerable<string> Faults(Compiled compiled)
    {
        var errors = compiled.Problems.Where(problem => problem.Severity == DiagnosticSeverity.Error).ToLookup(error => error.Diagnostic.Location.SourceTree is { } tree && Generator.Reading.Project.IsOurOutput(tree));
        var ofCSharp = errors[false].Where(error => error.Id.StartsWith("CS", StringComparison.Ordinal)).ToList();

        // The other part of a partial member has to repeat its signature, mistakes and all.
        var repeats = errors[true].Count(error => ofCSharp.Exists(original => original.Id == error.Id));
        var inOurCode = errors[true].Where(error => repeats > ofCSharp.Count || !ofCSharp.Exists(original => original.Id == error.Id));
        var rulesWithErrors = ProjectGrammars.Of(compiled.Compilation).Types.Where(type => type.Reading.Methods.Any(method => method.BrokenStatements.Count > 0)).Select(type => type.Symbol.Name);
        return inOurCode.Concat(errors[false].Where(error => error.Id is "ATG0099" or "ATG0028" || (error.Id == "ATG0003" && rulesWithErrors.Contains(error.Text))))
            .Concat(compiled.Problems.Where(problem => problem.Id == "AD0001")).Select(problem => problem.ToString());
    }

    private static (string Text, string Edit) Garble(string text, PCG random)
    {
        var tokens = Sources.Parse(text, "").GetRoot().DescendantTokens().ToList();
        var (token, other) = (tokens[(int)random.Next((uint)tokens.Count - 1)], tokens[(int)random.Next((uint)tokens.Count - 1)]);
        var (start, lineEnd) = (token.SpanStart, text.IndexOf('\n', token.SpanStart));
        var (end, replacement) = random.Next(5) switch
        {
            0 => (text.Length, token.Text[..(token.Text.Length / 2)]),
            1 => (lineEnd, token.Text[..(token.Text.Length / 2)]),
            2 => (token.Span.End, token.Text[..^1]),
            3 => (token.Span.End, ""),
            _ => (token.Span.End, other.Text),
        };
        var line = text[(text.LastIndexOf('\n', start) + 1)..start].TrimStart();
        return (text[..start] + replacement + text[end..], $"{line}«{replacement}»{(end == text.Length ? " and nothing more" : text[end..Math.Max(end, lineEnd)])}");
    }
}
