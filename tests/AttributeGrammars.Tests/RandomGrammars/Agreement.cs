using System.Text.Json;
using System.Text.RegularExpressions;

namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>The ways in which a compiled random grammar must agree with the oracle.</summary>
internal static class Agreement
{
    private const int TreesRun = 6;

    /// <summary>All that can be checked without edits.</summary>
    /// <returns>How many contributions left the subtrees that were evaluated alone.</returns>
    public static int OnAll(Batch batch, Specimen specimen)
    {
        OnCycles(specimen);
        return OnRuns(batch, specimen);
    }

    /// <summary>The same, without the verdict.</summary>
    public static int OnRuns(Batch batch, Specimen specimen)
    {
        OnValues(batch, specimen);

        // A 'to' chooses among the nodes of the tree that was registered last.
        if (specimen.Sketch.Types.Exists(type => type.OwnAttributes.Contains(Sketch.Addressed)))
        {
            return 0;
        }

        if (specimen.Options.Json)
        {
            OnJson(batch, specimen);
        }

        return OnContributionsThatLeave(batch, specimen);
    }

    /// <summary>A grammar is called circular if some small tree has a cycle, and each tree that a message shows has one.</summary>
    public static void OnCycles(Specimen specimen)
    {
        List<string> allowed = ["ATG0001", "ATG0002", "ATG0009", "ATG0010", "ATG0011", "ATG0039", "ATG0040"];
        allowed.AddRange(specimen.IsCircular && specimen.Options.Mix.HasFlag(OptionSet.Limits) ? ["ATG0008"] : []);
        Assert.All(specimen.Diagnostics, diagnostic => Assert.Contains(diagnostic.Id, allowed));

        // Nothing else keeps a small grammar from having static plans, unless it has a computed list.
        var hasComputedList = specimen.Sketch.Types.Exists(type => type.OwnChildren.Exists(child => child is { IsComputed: true, Arity: > Arity.Optional }));
        var unplanned = specimen.Diagnostics.Where(diagnostic => diagnostic.Id == "ATG0011" && !hasComputedList);
        Assert.All(unplanned, diagnostic => Assert.Contains(".K is, and that is known only once attributes have values", diagnostic.Message));
        var cyclic = specimen.SmallTrees.FirstOrDefault(tree => Oracle.FindCycle(specimen.Sketch, tree) is not null);
        Assert.True(cyclic is null || specimen.IsCircular, $"The cycle in {cyclic} is not reported.");
        List<Shape> shown =
        [
            .. from diagnostic in specimen.Diagnostics
               where diagnostic.Id is "ATG0001" or "ATG0010"
               select SmallTrees.Parse(specimen.Sketch, Regex.Match(diagnostic.Message, @"The smallest tree with this cycle is (.*?)(, where|\.)").Groups[1].Value),
        ];
        Assert.All(shown, tree => Assert.True(Oracle.FindCycle(specimen.Sketch, tree) is not null, $"{tree} has no cycle."));

        // On demand, a certain cycle is reported in place of a conditional one that shares a rule with it, even a smaller one.
        if (cyclic is not null && !specimen.Options.OnDemand)
        {
            Assert.True(shown.Exists(tree => tree.Size <= cyclic.Size), $"{cyclic} is smaller than any tree shown.");
        }
    }

    /// <summary>Values, runs of rules, effects and traces are the oracle's, in each way of evaluating that the options give.</summary>
    public static void OnValues(Batch batch, Specimen specimen)
    {
        var (sketch, dice) = (specimen.Sketch, new Dice(specimen.Seed));
        for (var i = 0; i < (specimen.IsCircular ? 0 : TreesRun); i++)
        {
            var tree = SmallTrees.Grow(sketch, sketch.Start, 2 + (i % 3), dice);
            Assert.True(Oracle.FindCycle(sketch, tree) is null, $"The cycle in {tree} is not reported.");
            OnTree(batch, specimen, tree);
        }
    }

    /// <summary>A tree that is read from its JSON has the values of the one that was written.</summary>
    private static void OnJson(Batch batch, Specimen specimen)
    {
        foreach (var (oracle, root) in Subtrees(batch, specimen))
        {
            var read = JsonSerializer.Deserialize(JsonSerializer.Serialize(root), root.GetType().BaseType is { IsAbstract: true } above ? above : root.GetType())!;
            Batch.Evaluate(read, "Evaluate", oracle.Given);
            Assert.Equal(root.GetType(), read.GetType());
            Assert.All(oracle.Root.Type.Attributes.Where(oracle.Root.Type.Keeps), name => Assert.Equal(oracle.Value(oracle.Root, name), Batch.Read(read, name)));
        }
    }

    /// <returns>How many items left the subtrees.</returns>
    private static int OnContributionsThatLeave(Batch batch, Specimen specimen)
    {
        var collectors = specimen.Sketch.Types.Where(type => type.Base is null && type.Attributes.Contains(Sketch.Collected));
        var count = 0;
        foreach (var (oracle, root) in Subtrees(batch, specimen))
        {
            foreach (var (collector, call) in collectors.SelectMany(_ => specimen.Options.Calls, (collector, call) => (collector, call)))
            {
                var items = batch.Contributions(specimen.Sketch, root, collector, node => Batch.Evaluate(node, call.Method, oracle.Given));
                Assert.Equal(oracle.Leaving(collector), items);
                count += items.Count;
            }
        }

        return count;
    }

    /// <summary>A small tree of each topmost type, compiled and as the oracle has it.</summary>
    private static IEnumerable<(Oracle Oracle, object Root)> Subtrees(Batch batch, Specimen specimen)
    {
        var (sketch, dice) = (specimen.Sketch, new Dice(specimen.Seed));
        return
            from type in specimen.IsCircular ? [] : sketch.Types.Where(type => type.Base is null)
            let oracle = new Oracle(sketch, SmallTrees.Grow(sketch, type, 3, dice), given: 7)
            select (oracle, batch.Build(sketch, oracle.Root, []));
    }

    private static void OnTree(Batch batch, Specimen specimen, Shape tree)
    {
        Dictionary<Oracle.Place, object> objects = [];
        var root = batch.Build(specimen.Sketch, new Oracle(specimen.Sketch, tree).Root, objects);
        var byNumber = objects.ToDictionary(pair => pair.Key.Number, pair => pair.Value);
        batch.Register(byNumber.OrderBy(pair => pair.Key).Select(pair => pair.Value));

        // The inputs alternate, so that a value left from the evaluation before is wrong.
        foreach (var (call, given) in specimen.Options.Calls.SelectMany(call => new[] { (call, 7L), (call, 8L) }))
        {
            var comparison = new Comparison(new Oracle(specimen.Sketch, tree, given), specimen.Options, byNumber, $"{tree}, by {call}");
            batch.TakeLog();
            using var trace = call.IsRecorded ? EvaluationTrace.Start() : null;
            Batch.Evaluate(root, call.Method, given);
            comparison.CheckValues();

            var (runs, effects) = batch.TakeLog();
            comparison.CheckRuns(runs);
            comparison.CheckEffects(effects);
            if (trace is not null)
            {
                comparison.CheckTrace(trace);
            }
        }

        OnReplacing(specimen.Sketch, tree, root, byNumber[byNumber.Keys.Min()]);
    }

    /// <summary>A tree in which a leaf's copy has replaced the leaf has the same values, if its root could take over the given ones.</summary>
    private static void OnReplacing(Sketch sketch, Shape tree, object root, object leaf)
    {
        if (tree.Production.Attributes.Any(name => Sketch.IsInherited(name) && !tree.Production.Keeps(name)))
        {
            return;
        }

        var (oracle, changed) = (new Oracle(sketch, tree, given: 8), Tree.Replace(root, leaf, Tree.Copy(leaf)));
        var attributes = tree.Production.Attributes.Where(name => tree.Production.Keeps(name) && name != Sketch.Addressed);
        Assert.All(attributes, name => Assert.Equal(oracle.Value(oracle.Root, name), Batch.Read(changed, name)));
    }
}
