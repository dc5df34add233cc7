using System.Text;

namespace Oberon0.Tests;

/// <summary>What the command line did. Errors are without their file's name.</summary>
internal sealed record Outcome(int Status, string Output, string[] Errors)
{
    public static Outcome Of(string command, string file, byte[] input)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        var status = new Cli(new(new MemoryStream(input), output, error)).Invoke(command, file);
        var lines = error.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.All(lines, line => Assert.StartsWith(file, line));
        return new(status, output.ToString(), [.. lines.Select(line => line[file.Length..])]);
    }

    public static Outcome Check(string module) => Of("check", "-", Encoding.UTF8.GetBytes(module));

    public static Outcome Run(string module, string input = "")
    {
        var file = Path.GetTempFileName();
        try
        {
            File.WriteAllText(file, module);
            return Of("run", file, Encoding.UTF8.GetBytes(input));
        }
        finally
        {
            File.Delete(file);
        }
    }

    /// <summary>A module around declarations and statements.</summary>
    public static string Module(string block) => $"MODULE M; {block} END M.";

    public void Printed(string expected)
    {
        Assert.Empty(Errors);
        Assert.Equal((0, expected), (Status, Output));
    }

    /// <summary>Asserts one error at each <c>^</c> in the text, and no others. Each message holds its fragment.</summary>
    public static void Fails(Func<string, Outcome> command, string marked, params string[] fragments)
    {
        var outcome = command(marked.Replace("^", "", StringComparison.Ordinal));
        var places = marked.Split('\n').SelectMany((line, row) =>
            line.Index().Where(character => character.Item == '^').Select((mark, earlier) => $"({row + 1},{mark.Index - earlier + 1})"));
        Assert.Equal(places, outcome.Errors.Select(line => line.Split(": error: ")[0]));
        Assert.Equal(fragments.Length, outcome.Errors.Length);
        Assert.All(outcome.Errors.Zip(fragments), pair => Assert.Contains(pair.Second, pair.First));
        Assert.Equal(1, outcome.Status);
    }
}
