using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace AttributeGrammars.Tests.Evaluation;

public partial class LayoutSampleTests
{
    [Fact]
    public void An_edit_runs_few_rules_and_the_picture_has_every_label()
    {
        var sources = Directory.GetFiles(Path.Combine(Repository.Root, "samples", "Layout"), "*.cs").Select(File.ReadAllText);
        var program = Compiled.From([.. sources]).Clean().Load();
        var file = Path.GetTempFileName();
        var output = program.Run(file);
        var picture = XElement.Load(file);
        File.Delete(file);

        var counts = Count().Matches(output).Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)).ToList();
        Assert.InRange(counts[0], 4_000, 5_000);
        Assert.InRange(counts[1], 1, counts[0] / 50);
        Assert.InRange(counts[2], 1, counts[0] / 5);
        Assert.Contains("Label.Height = 48, because the node is new", output);

        // Nine rows of 25 labels in two lines, and one whose labels take a line, but for the one that takes two.
        Assert.Equal(("1000", $"{(9 * ((25 * 32) + 12)) + (26 * 16) + 12}"), (picture.Attribute("width")!.Value, picture.Attribute("height")!.Value));
        Assert.Equal(999, picture.Descendants().Count(element => element.Name.LocalName == "text" && element.Value.StartsWith("Label", StringComparison.Ordinal)));
    }

    [GeneratedRegex(@"(\d+) rules ran")]
    private static partial Regex Count();
}
