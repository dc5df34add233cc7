using AttributeGrammars.Tool.Graphs;
using AttributeGrammars.Tool.Views;
using static AttributeGrammars.Tool.Tests.Fixtures;

namespace AttributeGrammars.Tool.Tests;

public class ViewTests
{
    [Fact]
    public void A_production_has_its_reads_induced_edges_rules_and_visits()
    {
        var grammar = View(Source("Binary"));
        var fraction = Production(grammar, "Fraction");
        Assert.Equal("Number → whole '.' part", fraction.Derivation);
        Assert.Equal(["part.Length>part.Position", "part.Value>Value", "whole.Value>Value"], Edges(fraction.Graph, edge => edge.Kind == EdgeKind.Direct));
        Assert.Equal(["part.Position>part.Value", "whole.Position>whole.Value"], Edges(fraction.Graph, edge => edge.Kind == EdgeKind.Induced));
        Assert.Contains(fraction.Rules, rule => rule is { Text: "part.Position = -part.Length", Location: "File0.cs:22" });
        Assert.Equal(
            ["visit 1 of rest; Length", "rest.Position; visit 2 of rest; Value"],
            Production(grammar, "More").Plans.Single().Visits.Select(steps => string.Join("; ", steps.Select(step => step.Text))));
        Assert.Equal(["Position>Value", "digit>Value"], Edges(Production(grammar, "Single").Graph, _ => true));
    }

    [Fact]
    public void The_class_comes_with_why_it_is_no_lower_and_the_parser_with_its_sets()
    {
        var grammar = View(Source("Binary"));
        Assert.StartsWith("multi-pass (2 passes)", grammar.Class, StringComparison.Ordinal);
        Assert.Equal(["S-attributed", "L-attributed"], grammar.Obstacles.SelectMany(obstacle => obstacle.Classes));
        Assert.Equal("File0.cs:22", grammar.Obstacles[1].Location);
        var bits = grammar.Parsers.Single().Sets.Single(row => row.Nonterminal == "Bits");
        Assert.Contains("'.'", bits.Follow);
        Assert.DoesNotContain("'.'", bits.First);
    }

    [Fact]
    public void Refined_forwarded_and_addressed_rules_are_shown()
    {
        var grammar = View(Source("Sugar"));
        var (use, alias) = (Production(grammar, "Use"), Production(grammar, "Alias"));
        Assert.Equal(["Cost>own +Uses", "Target>Uses.to", "base.Cost>Cost"], Edges(use.Graph, _ => true));
        Assert.Contains(use.Rules, rule => rule is { Text: "base.Cost = 1", Origin: "default of Expr" });
        Assert.Contains(use.Rules, rule => rule.Text == "Uses gathers from any node that addresses this one");
        Assert.Contains(alias.Rules, rule => rule is { Text: "Cost = Meaning.Cost", Origin: "Forward = true on Alias.Meaning" });
        Assert.Contains("Meaning.Uses>Uses", Edges(alias.Graph, _ => true));
    }

    [Fact]
    public void Lists_chains_and_contributions_are_shown_as_they_were_written()
    {
        var grammar = View(Source("Blocks"));
        var block = Production(grammar, "Block");
        Assert.Equal(["items.After>items.Before"], Edges(block.Graph, edge => edge.Kind == EdgeKind.Neighbour));
        Assert.Equal(["Declared>items.Scope", "Scope>items.Scope", "items.+Errors>+Errors", "items.After>Declared"], Edges(block.Graph, edge => edge.Kind == EdgeKind.Direct));
        var use = Production(grammar, "Use");
        Assert.Contains("IsKnown>+Errors", Edges(use.Graph, _ => true));
        Assert.Contains(use.Rules, rule => rule is { Text: "After = Before", Origin: "default of Item" });
        Assert.Contains(use.Rules, rule => rule is { Text: "Do(() => Console.WriteLine(IsKnown))", Target: null });
        Assert.Contains(use.Rules, rule => rule is { Text: "+Errors gathers from this node", IsImplied: true });
        Assert.All(grammar.Productions, production => Assert.Empty(production.Missing));
    }

    [Fact]
    public void A_cycle_is_marked_on_its_example_tree_and_in_each_production_that_it_passes()
    {
        var grammar = View(Source("Circular"));
        Assert.Equal("circular", grammar.Class);
        var tree = grammar.Cycles.Single();
        Assert.Equal(["Routine", "body: Goto", "jump: Jump", "padding: Padding"], tree.Nodes.Select(node => node.Label));
        Assert.Equal(["Size>body.Start", "body.Size>Size", "body.Start>jump.From", "jump.From>jump.Size", "jump.Size>body.Size"], Edges(tree, edge => edge.IsOnCycle));
        Assert.Equal(["Goto", "Jump", "Routine"], grammar.Productions.Where(production => production.Graph.Edges.Exists(edge => edge.IsOnCycle)).Select(production => production.Name).Order());
    }

    [Fact]
    public void A_cycle_through_a_list_is_marked_on_the_elements()
    {
        var tree = View(Source("Blocks").Replace("next: previous => previous.After", "next: previous => previous.After.Union(Declared)", StringComparison.Ordinal)).Cycles.Single();
        Assert.Equal(["Declared>items[1].Before", "items[1].After>Declared", "items[1].Before>items[1].After"], Edges(tree, edge => edge.IsOnCycle));
    }

    [Fact]
    public void A_cycle_through_a_collection_lists_its_one_contribution_and_the_rules_that_gather_it()
    {
        var grammar = View("""
            [Production] partial record Top(Item[] Items)
            {
                [Collected] public partial IReadOnlyList<int> All { get; }
                void S(Rules r) => r.DefineEach(Items, item => item.Count, () => All.Count);
            }
            [Production] partial record Item
            {
                [Inherited] public partial int Count { get; }
                void S(Rules r) { r.Contribute((Top t) => t.All, () => 0); r.Contribute((Top t) => t.All, () => Count); }
            }
            """);
        string[] expected = ["+All gathers from this node", "All gathers from Items", "Contribute((Top t) => t.All, () => Count)", "DefineEach(Items, item => item.Count, () => All.Count)"];
        Assert.Equal(expected, grammar.Findings.Single().Rules.Select(step => step.Rule.Text).Order(StringComparer.Ordinal));
        Assert.Equal(expected, grammar.Productions.SelectMany(view => view.Rules).Where(rule => rule.IsOnCycle).Select(rule => rule.Text).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void An_apparent_cycle_is_marked_and_each_case_has_its_plan()
    {
        var grammar = View(Source("Crossed"));
        Assert.Equal("ATG0002", grammar.Findings.Single().Id);
        var top = Production(grammar, "Top");
        Assert.Equal(["pair.A>pair.X", "pair.B>pair.Y", "pair.X>pair.B", "pair.Y>pair.A"], Edges(top.Graph, edge => edge.IsOnCycle));
        Assert.Equal(["Plan 1, case 1", "Plan 1, case 2"], top.Plans.Select(plan => plan.Name));
    }

    [Fact]
    public void Regions_are_the_attributes_that_no_rule_joins()
    {
        var grammar = View(Source("Binary").Replace("-part.Length", "-1", StringComparison.Ordinal));
        Assert.Equal(["Bits.Position Bits.Value Number.Value", "Bits.Length"], grammar.Regions.Select(region => string.Join(" ", region)));
        Assert.Equal(
            ["Position Value rest.Position rest.Value", "Length rest.Length"],
            Production(grammar, "More").Regions.Select(region => string.Join(" ", region.Select(vertex => vertex.Spelling))));
    }

    [Fact]
    public void A_production_below_two_nonterminals_is_shown_once()
    {
        var grammar = View(Source("Binary").Replace("Fraction(Bits whole", "Fraction(Single whole", StringComparison.Ordinal));
        Assert.Equal(["Number: Fraction", "Single: Single", "Bits: More"], grammar.Nonterminals.Select(view => $"{view.Name}: {view.Productions.Single().Name}"));
        Assert.Contains(Production(grammar, "Single").Plans, plan => plan is { Base: "Bits", Visits.Count: 2 });
    }

    [Theory]
    [InlineData("r.Define(Length, () => 1);", "", "ATG0003", "Length")]
    [InlineData("r.Define(Length, () => 1);", "r.Define(Length, () => 1 +);", "CS1525", "Length Value")]
    [InlineData("r.Define(Length, () => 1);", "r.Define(Length, () => 1 + new object());", "CS0019", "Length")]
    [InlineData("r.Define(Length, () => 1);", "r.Define(Length, () => 1); r.Define(Position, () => 1);", "ATG0005", "")]
    [InlineData("\"whole '.' part\"", "\"whole part\"", "ATG0100", "")]
    public void A_grammar_that_does_not_build_is_shown_with_its_errors(string original, string mistake, string id, string missing)
    {
        var grammar = View(Source("Binary").Replace(original, mistake, StringComparison.Ordinal));
        Assert.Equal([id], grammar.Findings.Select(finding => finding.Id).Distinct());
        Assert.Equal(missing, string.Join(" ", grammar.Productions.SelectMany(production => production.Missing).Select(vertex => vertex.Spelling)));
        Assert.Contains("part.Length>part.Position", Edges(Production(grammar, "Fraction").Graph, _ => true));
    }

    private static ProductionView Production(GrammarView grammar, string name) => grammar.Productions.Single(production => production.Name == name);

    private static List<string> Edges(Graph graph, Predicate<Edge> keep) =>
        [.. graph.Edges.FindAll(keep).Select(edge => $"{edge.From.Spelling}>{edge.To.Spelling}").Order(StringComparer.Ordinal)];
}
