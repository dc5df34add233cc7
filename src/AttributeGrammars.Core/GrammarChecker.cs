using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Parallel;
using AttributeGrammars.Core.Parsing;
using AttributeGrammars.Core.Scheduling;

namespace AttributeGrammars.Core;

/// <summary>The whole theory in one call: lower, analyse, schedule.</summary>
internal static class GrammarChecker
{
    public static CheckedGrammar Check(Grammar grammar, CancellationToken cancellation)
    {
        var lowered = Lowerer.Lower(grammar, cancellation);
        var verdict = Verdicts.Of(lowered, cancellation);
        var parsers = Parsers.Of(grammar, cancellation);
        List<Finding> findings = [.. lowered.Findings, .. EvaluateClash.Findings(lowered), .. verdict.Findings, .. parsers.Findings];
        var isSound = grammar.Types.All(type => type.Defect is null) && !findings.Exists(finding => finding.Problem.IsError());
        Schedule? schedule = null;
        if (isSound && lowered.Options.OnDemand != true && verdict.Circularity is Circularity.AbsolutelyNonCircular or Circularity.NonCircular)
        {
            (schedule, var obstacle) = verdict.Circularity == Circularity.AbsolutelyNonCircular
                ? Planner.Plan(lowered.Symbols, verdict.Induced, lowered.NeedsNothing, cancellation)
                : Splitter.Plan(lowered, verdict, lowered.NeedsNothing, cancellation);
            findings.AddRange(obstacle is null ? [] : [Unplanned(obstacle.Type)]);
            schedule = schedule is not null && lowered.Options.Parallel == true ? Overlap.Of(schedule) : schedule;
        }

        return new(grammar, lowered, verdict, findings) { Parsers = parsers, Schedule = schedule };
    }

    private static Finding Unplanned(NodeType obstacle) => new(Problem.Unplanned, Place.OfType(obstacle.Id),
        $"No tree has a cycle, but no order of visits of a reasonable size was found for {obstacle.Name}, so the grammar is evaluated on demand, which is slower. "
        + "Make its children's attributes depend on one another in fewer ways, or set Evaluation = Evaluation.OnDemand in [Grammar].");
}
