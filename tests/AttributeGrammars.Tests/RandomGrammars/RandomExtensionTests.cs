using System.Reflection;
using System.Text.RegularExpressions;

namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>Random grammars in two assemblies. The oracle knows each in one piece.</summary>
public class RandomExtensionTests
{
    private const int TreesRun = 4;

    [Fact]
    public void A_grammar_that_is_split_at_random_has_the_values_of_the_whole_or_is_refused_for_a_reason()
    {
        var sample = Batch.CheckAll(700_000, 2 * Options.Extended.Count, Features.Refined, Options.Extended, CheckSplit);
        Assert.Contains(sample, specimen => specimen.RunsAsAsked && specimen.Split!.Moved.Count > 0);
        Assert.Contains(sample, specimen => specimen.Has("ATG0043"));
    }

    [Fact]
    public void A_grammar_that_is_written_as_an_aspect_has_the_same_verdict_and_values()
    {
        Options[] choices = [new(OptionSet.Extensible), new(OptionSet.Extensible | OptionSet.OnDemand | OptionSet.Trace)];
        var sample = Batch.CheckAll(800_000, 16, Features.OfAspects, choices, CheckAspect);
        Assert.InRange(sample.Count(specimen => specimen.RunsAsAsked), sample.Count / 2, sample.Count);
    }

    private static void CheckSplit(Batch batch, Specimen specimen)
    {
        // What a host lacks may leave it with types that no tree of its own has.
        string[] ofWhole = ["ATG0001", "ATG0002", "ATG0008", "ATG0009", "ATG0010", "ATG0039", "ATG0040", "ATG0043"];
        string[] allowed = specimen.Split!.Moved.Count == 0 ? ofWhole : [.. ofWhole, "ATG0012", "ATG0014"];
        Assert.All(specimen.Diagnostics, diagnostic => Assert.Contains(diagnostic.Id, allowed));
        Assert.True(specimen.IsCircular || specimen.HasError || CyclicTree(specimen) is null, $"The cycle in {CyclicTree(specimen)} is not reported.");
        foreach (var cycle in specimen.Diagnostics.Where(diagnostic => diagnostic.Id == "ATG0001"))
        {
            var tree = Regex.Match(cycle.Message.Replace("Heir", ""), @"The smallest tree with this cycle is (.*?)(, where|\.)")
                .Groups[1].Value;
            Assert.NotNull(Oracle.FindCycle(specimen.Sketch, SmallTrees.Parse(specimen.Sketch, tree)));
        }

        // A copy of a host's production may repeat a cycle that is only apparent, which a further extension could make real.
        var refusals = specimen.Diagnostics.Where(diagnostic => diagnostic.Id == "ATG0043" && specimen.Split.Moved.Count == 0);
        Assert.All(refusals, refusal => Assert.Contains("closes this cycle", refusal.Message));
        if (specimen.RunsAsAsked)
        {
            Agreement.OnRuns(batch, specimen);
        }
    }

    private static void CheckAspect(Batch batch, Specimen specimen)
    {
        Assert.All(specimen.Diagnostics, diagnostic => Assert.Contains(diagnostic.Id, (string[])["ATG0001", "ATG0009", "ATG0010", "ATG0039", "ATG0040"]));
        Assert.True(specimen.IsCircular || CyclicTree(specimen) is null, $"The cycle in {CyclicTree(specimen)} is not reported.");
        var (sketch, dice) = (specimen.Sketch, new Dice(specimen.Seed));
        for (var i = 0; i < (specimen.IsCircular ? 0 : TreesRun); i++)
        {
            var (oracle, objects) = (new Oracle(sketch, SmallTrees.Grow(sketch, sketch.Start, 2 + (i % 3), dice), AspectWriter.Given), new Dictionary<Oracle.Place, object>());
            var top = Activator.CreateInstance(batch.TypeOf(sketch, "Top"), batch.Build(sketch, oracle.Root, objects))!;
            Batch.Evaluate(top, "Evaluate", AspectWriter.Given);
            var getters = batch.TypeOf(sketch, "All").GetMethods();
            foreach (var (node, attribute) in dice.Shuffle(oracle.Nodes.SelectMany(node => node.Type.Attributes, (node, name) => (node, name))))
            {
                var getter = getters.Single(
                    method => method.Name == attribute && method.GetParameters()[0].ParameterType.IsInstanceOfType(objects[node]));
                var value = getter.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [objects[node]], null);
                Assert.Equal(oracle.Value(node, attribute), Batch.AsNumber(value));
            }
        }
    }

    private static Shape? CyclicTree(Specimen specimen) =>
        specimen.SmallTrees.FirstOrDefault(tree => Oracle.FindCycle(specimen.Sketch, tree) is not null);
}
