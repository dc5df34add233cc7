using System.Text.RegularExpressions;
using System.Xml.Linq;
using AttributeGrammars.Tool.Formats;
using AttributeGrammars.Tool.Report;
using AttributeGrammars.Tool.Views;
using static AttributeGrammars.Tool.Tests.Fixtures;

namespace AttributeGrammars.Tool.Tests;

public partial class BrokenSourceTests
{
    private static readonly int Rounds = 6 * TestScale.Factor;

    [Theory]
    [InlineData("Binary")]
    [InlineData("Blocks")]
    [InlineData("Circular")]
    public void After_random_mistakes_every_production_is_drawn_and_every_cycle_is_marked(string name)
    {
        for (var seed = 0; seed < Rounds; seed++)
        {
            var source = Spoil(Source(name), new Random(seed));
            var failure = Record.Exception(() => Check(source));
            Assert.True(failure is null, $"Seed {seed}: {failure}\n{source}");
        }
    }

    private static void Check(string source)
    {
        var grammars = ProjectViewer.View(Sources.Compilation(source), "/src", CancellationToken.None);
        var page = ReportPage.Write("Test", grammars).ToString();
        Assert.DoesNotContain("NaN", page, StringComparison.Ordinal);
        Assert.Equal(grammars.SelectMany(grammar => grammar.Nonterminals).SelectMany(view => view.Symbol.Productions).DistinctBy(production => production.Type.Id).Count(), page.Split("card production").Length - 1);
        foreach (var grammar in grammars)
        {
            Assert.Equal("svg", XElement.Parse(Write(SvgFormat.Write, grammar)).Name.LocalName);
            Assert.All(grammar.Findings.Where(finding => finding.Id == "ATG0001"), cycle => Assert.Contains(cycle.Example!.Edges, edge => edge.IsOnCycle));
        }
    }

    /// <summary>Puts other names of the file in the place of some, and may drop a line.</summary>
    private static string Spoil(string source, Random random)
    {
        var names = Name().Matches(source).Select(match => match.Value).ToList();
        var attributes = Attribute().Matches(source).Select(match => match.Groups[1].Value).ToList();
        var lines = Name().Replace(source, name =>
            attributes.Contains(name.Value) && random.Next(12) == 0 ? attributes[random.Next(attributes.Count)]
            : random.Next(150) == 0 ? names[random.Next(names.Count)]
            : name.Value).Split('\n');
        var dropped = random.Next(2 * lines.Length);
        return string.Join('\n', lines.Where((_, i) => i != dropped));
    }

    [GeneratedRegex(@"\b[A-Z]\w*")]
    private static partial Regex Name();

    [GeneratedRegex(@"(\w+) \{ get; \}")]
    private static partial Regex Attribute();
}
