using Xunit.Abstractions;

namespace AttributeGrammars.Tests.RandomGrammars;

public class RandomEditTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void After_edits_undos_and_failures_the_values_are_those_of_a_fresh_evaluation(bool onDemand)
    {
        var choices = Options.Under(onDemand ? OptionSet.Incremental | OptionSet.OnDemand : OptionSet.Incremental);
        var (unchanged, needless) = (0, 0);
        (int, int, Features)[] samples = [(800_000, 2, Features.All), (900_000, 2, Features.Refined), (1_000_000, 1, Features.Chains)];
        foreach (var (firstSeed, rounds, features) in samples)
        {
            Batch.CheckAll(firstSeed, rounds * choices.Count, features, choices, (batch, specimen) =>
            {
                Agreement.OnAll(batch, specimen);
                for (var tree = 0; tree < (specimen.IsCircular ? 0 : 3); tree++)
                {
                    var session = new EditSession(batch, specimen, new Dice(specimen.Seed + tree));
                    session.Run(edits: 12);
                    (unchanged, needless) = (unchanged + session.Runs.Unchanged, needless + session.Runs.Needless);
                }
            });
        }

        output.WriteLine($"Of {unchanged} rules that an edit left with the same inputs, {needless} ran again.");
        Assert.InRange(unchanged, 1_000, int.MaxValue);
        Assert.InRange(needless, 0, unchanged / 20);
    }
}
