using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Extensions;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Demand;
using AttributeGrammars.Core.Planning.Parallel;
using AttributeGrammars.Core.Planning.Translation;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Core.Syntax;

namespace AttributeGrammars.Core;

/// <summary>The whole theory in one call: lower, analyse, plan.</summary>
internal static class GrammarChecker
{
    public static CheckedGrammar Check(Grammar grammar, CancellationToken cancellation)
    {
        var lowered = Lowerer.Lower(grammar, cancellation);
        var verdict = Verdicts.Of(lowered, cancellation);
        var parsers = Parsers.Of(grammar, lowered.IsIncremental, cancellation);
        List<Finding> findings =
        [
            .. lowered.Findings, .. EvaluateClash.Findings(lowered), .. JsonChecks.Findings(lowered),
            .. verdict.Findings, .. parsers.Findings,
        ];
        var promises = lowered.IsExtensible ? new Promises(lowered, verdict, cancellation) : null;
        if (promises is not null)
        {
            findings = ExtensionChecks.Complete(findings, lowered, verdict, promises, parsers);
        }

        if ((grammar.Defect ?? Finding.DefectOf(findings)) is { } defect)
        {
            return new(grammar, lowered, verdict, findings) { Parsers = parsers, Defect = defect };
        }

        var visits = PlanVisits(lowered, verdict, findings, cancellation);
        return new(grammar, lowered, verdict, findings)
        {
            Parsers = parsers,
            Static = visits,
            Regions = visits is null ? null : RegionPlan.Of(visits),
            OnDemand = visits is null ? new DemandPlan(lowered, IsNonCircular(verdict)) : null,
            Translations = [.. parsers.Plans.Select(parser => TranslationPlan.Of(lowered, parser, cancellation))],
            Promises = promises,
        };
    }

    private static bool IsNonCircular(Verdict verdict) =>
        verdict.Circularity is Circularity.AbsolutelyNonCircular or Circularity.NonCircular;

    private static StaticPlan? PlanVisits(LoweredGrammar grammar, Verdict verdict, List<Finding> findings, CancellationToken cancellation)
    {
        if (grammar.Options.OnDemand == true || grammar.IsExtensible || !IsNonCircular(verdict))
        {
            return null;
        }

        var result = Scheduler.Of(grammar, verdict, cancellation);
        if (result.Finding is { } unplanned)
        {
            findings.Add(unplanned);
        }

        return result.Schedule is { } schedule ? new(grammar, grammar.Options.Parallel == true ? Overlap.Of(schedule) : schedule) : null;
    }
}
