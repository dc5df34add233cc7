using Xunit.Abstractions;

namespace AttributeGrammars.Tests.RandomGrammars;

public class RandomEditTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void After_edits_undos_and_failures_the_values_are_those_of_a_fresh_evaluation(bool onDemand)
    {
        List<Options> choices =
        [
            .. Options.Combinations.Where(options => options.OnDemand == onDemand && !options.Parallel)
                .Select((options, i) => options with { Incremental = true, Derives = i == 1, Json = i == 2 }),
        ];
        var (unchanged, needless) = (0, 0);
        foreach (var (firstSeed, count, features) in new[] { (800_000, 12, Features.All), (900_000, 20, Features.Refined), (1_000_000, 6, Features.Chains) })
        {
            Batch.CheckAll(firstSeed, count, features, choices, (batch, specimen) =>
            {
                Agreement.OnValues(batch, specimen);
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
