using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using AttributeGrammars.Tool.Formats;
using AttributeGrammars.Tool.Support;
using static AttributeGrammars.Tool.Tests.Fixtures;

namespace AttributeGrammars.Tool.Tests;

public partial class FormatTests
{
    private const string AwkwardTitle = $"Größe: Größe → {Awkward}";

    [Needs("dot")]
    public async Task Graphviz_reads_every_edge_and_the_cycle_is_red()
    {
        foreach (var name in new[] { "Binary", "Blocks", "Circular", "Crossed" })
        {
            var grammar = View(Source(name));
            var expected = new Selection([grammar]).Figures.SelectMany(figure => figure.Graph.Edges).ToList();
            var edges = JsonNode.Parse(await PipeAsync(Write(DotFormat.Write, grammar), "dot", "-Tjson0"))!["edges"]!.AsArray();
            Assert.Equal(expected.Count, edges.Count);
            Assert.Equal(expected.Count(edge => edge.IsOnCycle), edges.Count(edge => (string?)edge!["color"] == "red"));
        }
    }

    [Needs("dot")]
    public async Task Text_stays_text_in_dot() =>
        Assert.Contains(Awkward.Split(' ')[1], string.Concat(await DrawnTextAsync(Write(DotFormat.Write, View(Source("AwkwardText"))))), StringComparison.Ordinal);

    [Needs("dot")]
    public async Task Values_stay_text_in_the_dot_of_a_tree()
    {
        var dot = Compiled.From("""
            var word = new Word("<b>&amp;]]>\\N");
            _ = word.Letters;
            Console.WriteLine(Tree.ToDot(word));

            [Production] public sealed partial class Word(string text)
            {
                [Synthesized] public partial char[] Letters { get; }
                void Semantics(Rules r) => r.Define(Letters, () => [text[0], '"']);
            }
            """).Run();
        Assert.Equal(["""Word(text: "<b>&amp;]]>\\N")""", "Letters", """['<', '"']"""], await DrawnTextAsync(dot));
    }

    [Fact]
    public void Text_stays_text_in_svg_gxl_json_and_mermaid()
    {
        var grammar = View(Source("AwkwardText"));
        Assert.Contains(XElement.Parse(Write(SvgFormat.Write, grammar)).Descendants(), element => element.Value == AwkwardTitle);
        Assert.Contains(XElement.Parse(Write(GxlFormat.Write, grammar)).Descendants("string"), element => element.Value == AwkwardTitle);
        Assert.Equal($"Größe → {Awkward}", (string?)JsonNode.Parse(Write(JsonFormat.Write, grammar))!["grammars"]![0]!["productions"]![0]!["derivation"]);
        var label = Write(MermaidFormat.Write, grammar, "Größe").Split('\n')[1].Split('"')[1];
        Assert.DoesNotContain(label, "<>&`[]{|}\\".Contains);
        Assert.Equal(AwkwardTitle, CharacterCode().Replace(label, code => char.ConvertFromUtf32(int.Parse(code.Groups[1].ValueSpan, provider: null))));
    }

    [Fact]
    public void One_production_comes_alone_with_its_plan()
    {
        var grammar = View(Source("Binary"));
        var json = JsonNode.Parse(Write(JsonFormat.Write, grammar, "Single"))!["productions"]!.AsArray().Single()!;
        var names = json["graph"]!["vertices"]!.AsArray().ToDictionary(vertex => (int)vertex!["id"]!, vertex => (string)vertex!["name"]!);
        Assert.Equal(["Position>Value", "digit>Value"], json["graph"]!["edges"]!.AsArray().Select(edge => $"{names[(int)edge!["from"]!]}>{names[(int)edge["to"]!]}"));
        Assert.Equal(["Length", "Value"], json["plans"]![0]!["visits"]!.AsArray().Select(steps => names[(int)steps![0]!["vertex"]!]));

        var gxl = XElement.Parse(Write(GxlFormat.Write, grammar, "Single")).Elements("graph").Single();
        var ids = gxl.Elements("node").Select(node => (string?)node.Attribute("id")).ToList();
        Assert.Equal(2, gxl.Elements("edge").Count(edge => ids.Contains((string?)edge.Attribute("from")) && ids.Contains((string?)edge.Attribute("to"))));
        Assert.Contains(gxl.Elements("attr"), attribute => attribute.Value == "Visit 1: Length\nVisit 2: Value");
    }

    [Fact]
    public void A_wrong_name_gets_the_right_ones() => Assert.Equal(
        "There is no production named more. There are: More, Fraction, Single.",
        Assert.Throws<UsageException>(() => Write(DotFormat.Write, View(Source("Binary")), "more")).Message);

    private static async Task<List<string>> DrawnTextAsync(string dot) =>
        [.. XDocument.Parse(await PipeAsync(dot, "dot", "-Tsvg")).Descendants().Where(element => element.Name.LocalName == "text").Select(element => element.Value)];

    [GeneratedRegex(@"#(\d+);")]
    private static partial Regex CharacterCode();
}
