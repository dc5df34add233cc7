using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Analysis;

/// <summary>Runs the tests that a grammar needs, cheapest first.</summary>
internal static class Verdicts
{
    public static Verdict Of(LoweredGrammar grammar, CancellationToken cancellation)
    {
        var onDemand = grammar.Options.OnDemand == true;
        var search = new CycleSearch(grammar, cancellation);
        var absolute = AbsoluteTest.Run(search.Expand(withConditionalReads: true), cancellation);
        List<Finding> findings = [.. UselessTypes.Find(grammar), .. AddressCycles.Find(grammar)];
        var circularity = Circularity.AbsolutelyNonCircular;
        if (!absolute.Passes)
        {
            var certain = onDemand ? search.Report(Problem.Circular, withConditionalReads: false, findings) : Circularity.NonCircular;
            var possible = search.Report(onDemand ? Problem.PossiblyCircular : Problem.Circular, withConditionalReads: true, findings);
            circularity = certain == Circularity.Circular ? certain : possible;
        }

        if (circularity == Circularity.Undecided && !onDemand)
        {
            findings.Add(ApparentCycles.Undecided(absolute.OfLiveAlternatives(cancellation)));
        }
        else if (circularity == Circularity.NonCircular && !onDemand && grammar.Options.Require is not >= GrammarKind.BoundedLookahead)
        {
            findings.AddRange(ApparentCycles.Explain(absolute.OfLiveAlternatives(cancellation), cancellation));
        }

        var verdict = new Verdict(grammar, circularity, findings, absolute) { Cycles = search.Cycles };
        if (grammar.Options.Require is { } required && !findings.Exists(finding => finding.Problem == Problem.Circular))
        {
            findings.AddRange(Requirement.Check(grammar, verdict, required, cancellation));
        }

        return verdict;
    }
}
