using System.Text.RegularExpressions;

namespace AttributeGrammars.Tests.Harness;

/// <summary>
/// The whole programs in the <c>.cases</c> files of a test project's folder <c>Programs</c>. A line <c>//// name</c> starts one.
/// <c>// out:</c> gives a line of its output, and <c>// id: ID at TEXT</c> one of its diagnostics; it may have no other.
/// One that says MODE runs in both modes. <c>// says:</c> gives a part of some diagnostic's message.
/// <c>// project: NAME REFERENCES</c> starts one of several projects, of which the last is run.
/// </summary>
public sealed partial class ProgramCases(string project)
{
    public const string ProjectMark = "// project: ";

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
            CheckProjects(withOptions.Replace("MODE", $"Grammar(Evaluation = Evaluation.{mode})", StringComparison.Ordinal));
        }
    }

    /// <summary>Compiles the projects of a text, or all of it as one, and gives their problems and a way to load the last.</summary>
    public static (IReadOnlyList<Reported> Problems, Func<LoadedProgram> Load) Compile(string text)
    {
        var (assemblies, last) = (new Assemblies(), "User");
        List<Reported> problems = [];
        if (ProjectLine().Split(text) is [_, _, ..] parts)
        {
            foreach (var project in parts.Skip(1).Chunk(2))
            {
                var names = project[0].Split(' ');
                problems.AddRange(assemblies.Add(last = names[0], [project[1]], names.Skip(1)).Problems);
            }
        }
        else
        {
            problems.AddRange(assemblies.Add(last, [text]).Problems);
        }

        return (problems, () => assemblies.Load(last));
    }

    public static void CheckProjects(string text)
    {
        var (problems, load) = Compile(text);
        var expected = Expectation().Matches(text).ToLookup(match => match.Groups[1].Value, match => match.Groups[2].Value);
        var all = string.Join('\n', problems);
        Assert.True(expected["id"].Order().SequenceEqual(problems.Select(problem => $"{problem.Id} at {problem.Text}".TrimEnd()).Order()), all);
        Assert.All(expected["says"], words => Assert.True(all.Contains(words, StringComparison.Ordinal), $"'{words}' is not in:\n{all}"));
        if (expected.Contains("out"))
        {
            var output = load().Run();
            Assert.True(string.Join('\n', expected["out"]) == output, $"Expected:\n{string.Join('\n', expected["out"])}\nPrinted:\n{output}");
        }
    }

    [GeneratedRegex($"^{ProjectMark}(.*)$", RegexOptions.Multiline)]
    private static partial Regex ProjectLine();

    [GeneratedRegex("^// (out|id|says): (.*)$", RegexOptions.Multiline)]
    private static partial Regex Expectation();
}
