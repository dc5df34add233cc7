using CsCheck;

namespace AttributeGrammars.Tests.OnDemand;

public class DataFlowTests
{
    private const string Driver = """
        foreach (var text in args) Console.WriteLine(string.Join('\n', DataFlow.Listing.Of(DataFlow.Script.Parse(text), text)) + "\n.");
        """;

    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "DataFlow");

    private static readonly Lazy<byte[]> Sample = new(() => Compiled.From([Driver, .. Directory.GetFiles(Folder, "*.cs").Select(File.ReadAllText)]).Clean().Emit());

    [Fact]
    public void The_example_has_two_dead_assignments() => Assert.Equal(
        ["4:1: warning: the value assigned to 'last' is never read", "12:5: warning: the value assigned to 'last' is never read"],
        Listings(File.ReadAllText(Path.Combine(Folder, "example.flow")))[0][^2..]);

    [Fact]
    public void Names_are_bound_by_block_and_mistakes_are_reported() => Assert.Equal(
        [
            "1:8: warning: the value assigned to 'x' is never read",
            "2:10: error: 'x' is already declared in this block",
            "2:23: error: 'y' is not declared",
            "3:1: error: there is no label 'b'",
            "3:12: error: there is already a label 'a'",
            "3:15: error: 'break' is outside any loop",
        ],
        Listings("var x; x = 1;\n{ var x; var x; print y + x; }\ngoto b; a: a: break;")[0][3..]);

    [Fact]
    public void Liveness_agrees_with_a_worklist_solver_on_random_scripts()
    {
        var seed = new PCG(2, 6);
        var scripts = Enumerable.Range(0, 300 * TestScale.Factor).Select(_ => new RandomScript(seed)).ToList();
        var listings = Listings([.. scripts.Select(script => script.Text)]);
        foreach (var (script, listing) in scripts.Zip(listings))
        {
            var found = listing.Select(line => line.Contains("warning:") ? $"dead {line.Split(':')[0]}" : line.Split("live:") is [_, var live] ? live.Trim() : "-");
            Assert.True(script.Solve().SequenceEqual(found), $"{string.Join('\n', listing)}\nExpected:\n{string.Join('\n', script.Solve())}");
        }

        Assert.Equal(scripts.Count, listings.Count);
        Assert.Contains(scripts, script => script.Text.Contains("continue") && script.Text.Contains("goto"));
    }

    private static List<string[]> Listings(params string[] scripts)
    {
        var program = new LoadedProgram(Sample.Value);
        return [.. program.Run(scripts).Split("\n.", StringSplitOptions.RemoveEmptyEntries).Select(listing => listing.Trim('\n').Split('\n'))];
    }
}
