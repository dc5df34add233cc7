using AttributeGrammars.Tests.Textbook;

namespace AttributeGrammars.Tests.RandomGrammars;

public class RandomGrammarTests
{
    private static readonly Options[] NoOptions = [new()];

    [Fact]
    public void Plain_grammars_have_the_verdict_the_class_and_the_values_that_the_definitions_give() =>
        AssertVaried(Batch.CheckAll(0, 25, Features.Plain, NoOptions, (batch, specimen) =>
        {
            AssertAgreement(batch, specimen);
            Assert.Equal(specimen.IsCircular ? "" : PlainClassifier.Classify(specimen.Sketch), Notation.ClassIn(specimen.Report));
        }));

    [Fact]
    public void Grammars_with_every_feature_have_the_verdict_and_the_values_that_the_design_gives() =>
        AssertVaried(Batch.CheckAll(100_000, 30, Features.All, NoOptions, AssertAgreement));

    [Fact]
    public void Lists_whose_chains_feed_each_other_have_static_plans()
    {
        var sample = Batch.CheckAll(400_000, 24, Features.Chains, NoOptions, AssertAgreement);
        Assert.Contains(sample, specimen => specimen.Report.Contains("Recursive sweeps"));
    }

    [Fact]
    public void Every_pair_of_options_gives_the_same_values_under_each_evaluator()
    {
        var (choices, items) = (Options.Combinations, 0);
        AssertSomeRan(
        [
            .. Batch.CheckAll(200_000, choices.Count, Features.All, choices, Check),
            .. Batch.CheckAll(300_000, choices.Count, Features.Chains, choices, Check),
        ]);
        Assert.InRange(items, 50, int.MaxValue);

        void Check(Batch batch, Specimen specimen) => items += Agreement.OnAll(batch, specimen);
    }

    [Fact]
    public void Lazy_refined_forwarded_and_addressed_values_are_the_oracle_s_under_every_option()
    {
        var choices = Options.Combinations;
        var sample = Batch.CheckAll(600_000, 2 * choices.Count, Features.Refined, choices, (batch, each) => Agreement.OnAll(batch, each));
        string[] kinds = ["OnFirstRead", "OnEveryRead", "base.", "Forward = true", "Probe.Several", "(neighbour, i)", "IfNotNull", "to: "];

        AssertSomeRan(sample);
        Assert.All(kinds, kind => Assert.Contains(sample, specimen => !specimen.IsCircular && specimen.Source.Contains(kind)));
    }

    private static void AssertAgreement(Batch batch, Specimen specimen)
    {
        Agreement.OnCycles(specimen);
        Agreement.OnValues(batch, specimen);
    }

    private static void AssertSomeRan(List<Specimen> sample) => Assert.InRange(sample.Count(specimen => !specimen.IsCircular), sample.Count / 2, sample.Count);

    private static void AssertVaried(List<Specimen> sample)
    {
        AssertSomeRan(sample);
        Assert.Contains(sample, specimen => specimen.IsCircular);
        Assert.Contains(sample, specimen => specimen.Has("ATG0002") && specimen.Report.Contains("The subtrees choose"));
        Assert.Contains(sample, specimen => !specimen.Has("ATG0002") && specimen.Report.Contains("several plans"));
    }
}
