using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;

namespace AttributeGrammars.Tests.Programs;

/// <summary>
/// Runs the whole programs in this folder's <c>.cases</c> files. A line <c>//// name</c> starts one. <c>// out:</c> gives a line of its
/// output, and <c>// id: ID at TEXT</c> one of its diagnostics; it may have no other. One that says MODE runs in both modes.
/// </summary>
public partial class ProgramTests
{
    private static readonly Dictionary<string, string> Programs = Directory
        .GetFiles(Path.Combine(Repository.Root, "tests", "AttributeGrammars.Tests", "Programs"), "*.cases")
        .SelectMany(file => File.ReadAllText(file).Split("//// ").Skip(1), (file, text) => (File: Path.GetFileNameWithoutExtension(file), Parts: text.Split('\n', 2)))
        .ToDictionary(program => $"{program.File}: {program.Parts[0]}", program => program.Parts[1]);

    public static TheoryData<string> Names => [.. Programs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_program_does_what_it_says(string name)
    {
        var text = Programs[name];
        foreach (var mode in text.Contains("MODE", StringComparison.Ordinal) ? ["Static", "OnDemand"] : (string[])[""])
        {
            Check(text, Sources.Compilation(text.Replace("MODE", $"Grammar(Evaluation = Evaluation.{mode})", StringComparison.Ordinal)));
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
            using var program = compiled.Load();
            Assert.Equal(expected["out"], program.Run().Split('\n'));
        }
    }

    [GeneratedRegex("^// (out|id): (.*)$", RegexOptions.Multiline)]
    private static partial Regex Expectation();
}
