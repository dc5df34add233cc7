using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Core.Syntax;

namespace AttributeGrammars.Core;

/// <summary>All that is known of a grammar.</summary>
internal sealed class CheckedGrammar(Grammar grammar, LoweredGrammar lowered, Verdict verdict, IReadOnlyList<Finding> findings)
{
    public Grammar Grammar => grammar;

    public LoweredGrammar Lowered => lowered;

    public Verdict Verdict => verdict;

    public IReadOnlyList<Finding> Findings => findings;

    public required Parsers Parsers { get; init; }

    /// <summary>Null if the grammar is evaluated on demand, by choice or for want of a schedule, or not at all.</summary>
    public Schedule? Schedule { get; init; }

    /// <summary>Why the grammar can't be evaluated, or null if it can.</summary>
    public string? Defect { get; } =
        grammar.Types.Select(type => type.Defect).FirstOrDefault(defect => defect is not null)
        ?? findings.Where(finding => finding.Problem.IsError()).Select(finding => $"{finding.Problem.Id()}: {finding.PlainMessage}").FirstOrDefault();
}
