using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;

namespace AttributeGrammars.Tests.Harness;

/// <summary>
/// The whole programs in the <c>.cases</c> files of a test project's folder <c>Programs</c>. A line <c>//// name</c> starts one.
/// <c>// out:</c> gives a line of its output, and <c>// id: ID at TEXT</c> one of its diagnostics; it may have no other.
/// One that says MODE runs in both modes.
/// </summary>
public sealed partial class ProgramCases(string project)
{
    private readonly Dictionary<string, string> programs = Directory
        .GetFiles(Path.Combine(Repository.Root, "tests", project, "Programs"), "*.cases")
        .SelectMany(file => File.ReadAllText(file).Split("//// ").Skip(1), (file, text) => (File: Path.GetFileNameWithoutExtension(file), Parts: text.Split('\n', 2)))
        .ToDictionary(program => $"{program.File}: {program.Parts[0]}", program => program.Parts[1]);

    public IEnumerable<string> Names => programs.Keys;

    public void Check(string name)
    {
        var text = programs[name];
        foreach (var mode in text.Contains("MODE", StringComparison.Ordinal) ? ["Static", "OnDemand"] : (string[])[""])
        {
            var withOptions = text.Replace("MODE(", $"Grammar(Evaluation = Evaluation.{mode}, ", StringComparison.Ordinal);
            Check(text, Sources.Compilation(withOptions.Replace("MODE", $"Grammar(Evaluation = Evaluation.{mode})", StringComparison.Ordinal)));
        }
    }

    private static void Check(string text, CSharpCompilation compilation)
    {
        var expected = Expectation().Matches(text).ToLookup(match => match.Groups[1].Value, match => match.Groups[2].Value);
        var compiled = Compiled.From(compilation.WithOptions(compilation.Options.WithAllowUnsafe(true)));
        var problems = compiled.Problems.Select(problem => $"{problem.Id} at {problem.Text}");
        Assert.True(expected["id"].Order().SequenceEqual(problems.Order()), string.Join('\n', compiled.Problems));
        if (expected.Contains("out"))
        {
            var program = compiled.Load();
            var output = program.Run();
            Assert.True(string.Join('\n', expected["out"]) == output, $"Expected:\n{string.Join('\n', expected["out"])}\nPrinted:\n{output}");
        }
    }

    [GeneratedRegex("^// (out|id): (.*)$", RegexOptions.Multiline)]
    private static partial Regex Expectation();
}
