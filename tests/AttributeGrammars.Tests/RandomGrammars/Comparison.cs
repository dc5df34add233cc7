namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>Compares one evaluation of a compiled tree with the oracle's.</summary>
/// <param name="objects">The compiled tree's nodes, by their numbers in the oracle.</param>
/// <param name="context">Which tree and which call, for messages.</param>
internal sealed class Comparison(Oracle oracle, Options options, Dictionary<int, object> objects, string context)
{
    /// <summary>On demand, these reads are what computes the values, so they come before the other checks.</summary>
    public void CheckValues(string? except = null)
    {
        foreach (var (node, attribute) in Instances().Where(instance => instance.Node.Type.Keeps(instance.Attribute) && instance.Attribute != except))
        {
            var value = Batch.Read(ObjectOf(node), attribute);
            Assert.True(Equals(oracle.Value(node, attribute), value), $"{Name(node, attribute)} is wrong in {context}.");
        }

        // No attribute leads to a computed child that is empty.
        foreach (var node in oracle.Nodes)
        {
            node.Type.OwnChildren.FindAll(child => child.IsComputed).ForEach(child => Batch.ReadAsItIs(ObjectOf(node), child.Name));
        }
    }

    public void CheckRuns(long[] runs)
    {
        // Two steps of a chain may have the same result, so each run is matched with one of the oracle's.
        List<long> due = [.. oracle.Runs];
        Assert.True(runs.All(due.Remove), $"A rule ran too often, or on wrong inputs, in {context}.");
        var mayLeaveRules = Instances().Any(instance => MayBeUncomputed(instance.Node, instance.Attribute));
        Assert.True(due.Count == 0 || mayLeaveRules, $"Rules ran {runs.Length} times, not {oracle.Runs.Count}, in {context}.");
    }

    public void CheckEffects(long[] effects) =>
        Assert.True(oracle.Effects().SequenceEqual(effects), $"The effects are wrong in {context}.");

    /// <summary>A trace has one step for each value that was computed, kept or not.</summary>
    public void CheckTrace(EvaluationTrace trace)
    {
        var results = trace.Steps.Where(step => !step.IsContribution).ToList();
        foreach (var (node, attribute) in Instances())
        {
            var owner = ObjectOf(node);
            var steps = results.FindAll(step => ReferenceEquals(step.Node, owner) && step.Attribute == attribute);
            var isGiven = node == oracle.Root && Sketch.IsInherited(attribute);
            if (steps.Count == 0 && (isGiven || MayBeUncomputed(node, attribute)))
            {
                continue;
            }

            var mayRepeat = steps.Count > 1 && node.Type.ModeOf(attribute) == ComputeMode.OnEveryRead;
            Assert.True(steps.Count == 1 || mayRepeat, $"{Name(node, attribute)} has {steps.Count} steps in the trace of {context}.");
            var value = Batch.AsNumber(steps[0].Value);
            Assert.True(Equals(oracle.Value(node, attribute), value), $"{Name(node, attribute)} is wrong in the trace of {context}.");
        }
    }

    private static string Name(Oracle.Place node, string attribute) => $"{attribute} of node {node.Number}, a {node.Type},";

    private IEnumerable<(Oracle.Place Node, string Attribute)> Instances() =>
        from node in oracle.Nodes
        from attribute in node.Type.Attributes
        select (node, attribute);

    /// <summary>On demand, an attribute that isn't kept is computed only if a rule reads it.</summary>
    private bool MayBeUncomputed(Oracle.Place node, string attribute) => options.OnDemand && !node.Type.Keeps(attribute);

    private object ObjectOf(Oracle.Place node)
    {
        var held = node.Role is { IsComputed: true } ? Batch.ReadAsItIs(objects[node.Parent!.Number], node.Role.Name)! : objects[node.Number];
        return held is IEnumerable<object> list ? list.ElementAt(node.Index) : held;
    }
}
