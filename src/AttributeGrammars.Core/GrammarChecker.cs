using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Parallel;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Core.Syntax;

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
            var planning = Scheduler.Of(lowered, verdict, cancellation);
            findings.AddRange(planning.Finding is { } unplanned ? [unplanned] : []);
            schedule = planning.Schedule is { } found && lowered.Options.Parallel == true ? Overlap.Of(found) : planning.Schedule;
        }

        return new(grammar, lowered, verdict, findings) { Parsers = parsers, Schedule = schedule };
    }
}
