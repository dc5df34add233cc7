using System.Text.RegularExpressions;

namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>The ways in which a compiled random grammar must agree with the oracle.</summary>
internal static class Agreement
{
    private const int TreesRun = 6;

    /// <summary>A grammar is called circular if some small tree has a cycle, and each tree that a message shows has one.</summary>
    public static void OnCycles(Specimen specimen)
    {
        Assert.All(specimen.Diagnostics, diagnostic => Assert.Contains(diagnostic.Id, (string[])["ATG0001", "ATG0002", "ATG0009", "ATG0010", "ATG0011"]));

        // Nothing else keeps a small grammar from having static plans.
        Assert.All(specimen.Diagnostics.Where(diagnostic => diagnostic.Id == "ATG0011"), unplanned => Assert.Contains(".K is, and that is known only once attributes have values", unplanned.Message));
        var cyclic = specimen.SmallTrees.FirstOrDefault(tree => Oracle.FindCycle(specimen.Sketch, tree) is not null);
        Assert.True(cyclic is null || specimen.IsCircular, $"The cycle in {cyclic} is not reported.");
        List<Shape> shown =
        [
            .. from diagnostic in specimen.Diagnostics
               where diagnostic.Id is "ATG0001" or "ATG0010"
               select SmallTrees.Parse(specimen.Sketch, Regex.Match(diagnostic.Message, @"The smallest tree with this cycle is (.*?)(, where|\.)").Groups[1].Value),
        ];
        Assert.All(shown, tree => Assert.True(Oracle.FindCycle(specimen.Sketch, tree) is not null, $"{tree} has no cycle."));
        Assert.True(cyclic is null || specimen.Has("ATG0010") || shown.Exists(tree => tree.Size <= cyclic.Size), $"{cyclic} is smaller than any tree shown.");
    }

    /// <summary>Every attribute has the oracle's value, each rule runs once for each node, and effects come in order. So again with other inputs.</summary>
    public static void OnValues(Batch batch, Specimen specimen, string method = "Evaluate")
    {
        var (sketch, dice) = (specimen.Sketch, new Dice(specimen.Seed));
        for (var i = 0; i < (specimen.IsCircular ? 0 : TreesRun); i++)
        {
            var tree = SmallTrees.Grow(sketch, sketch.Start, 2 + (i % 3), dice);
            Assert.True(Oracle.FindCycle(sketch, tree) is null, $"The cycle in {tree} is not reported.");
            Dictionary<Oracle.Place, object> objects = [];
            var root = batch.Build(sketch, new Oracle(sketch, tree).Root, objects);
            var byNumber = objects.ToDictionary(pair => pair.Key.Number, pair => pair.Value);
            foreach (var given in (long[])[7, 8])
            {
                batch.TakeLog();
                Batch.Evaluate(root, method, given);
                Compare(batch, new Oracle(sketch, tree, given), byNumber, tree, mayLeaveRules: specimen.Source.Contains("Evaluation.OnDemand") && sketch.Types.Exists(type => type.NotKept.Count > 0));
            }
        }
    }

    /// <param name="mayLeaveRules">On demand, an attribute that isn't kept is computed only if a rule reads it.</param>
    private static void Compare(Batch batch, Oracle oracle, Dictionary<int, object> objects, Shape tree, bool mayLeaveRules)
    {
        foreach (var node in oracle.Nodes)
        {
            var actual = node.Role is { IsComputed: true } ? Batch.Read(objects[node.Parent!.Number], node.Role.Name)! : objects[node.Number];
            foreach (var attribute in node.Type.Attributes.Except(node.Type.Lineage.SelectMany(type => type.NotKept)))
            {
                Assert.True(Equals(oracle.Value(node, attribute), Batch.Read(actual, attribute)), $"{attribute} of node {node.Number}, a {node.Type}, is wrong in {tree}.");
            }
        }

        var (runs, effects) = batch.TakeLog();
        var due = oracle.Runs.Where(run => !mayLeaveRules || runs.Contains(run));
        Assert.True(due.Order().SequenceEqual(runs.Order()), $"Rules ran {runs.Length} times, not {oracle.Runs.Count}, in {tree}.");
        Assert.True(oracle.Effects().SequenceEqual(effects), $"The effects are wrong in {tree}.");
    }
}
