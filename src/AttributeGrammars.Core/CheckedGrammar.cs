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

/// <summary>All that is known and decided of a grammar. Without a defect, it has a static plan or one on demand.</summary>
internal sealed class CheckedGrammar(Grammar grammar, LoweredGrammar lowered, Verdict verdict, IReadOnlyList<Finding> findings)
{
    public Grammar Grammar => grammar;

    public LoweredGrammar Lowered => lowered;

    public Verdict Verdict => verdict;

    public IReadOnlyList<Finding> Findings => findings;

    public required Parsers Parsers { get; init; }

    /// <summary>Why the grammar can't be evaluated, or null if it can.</summary>
    public string? Defect { get; init; }

    public StaticPlan? Static { get; init; }

    public Schedule? Schedule => Static?.Schedule;

    /// <summary>Set if a static grammar is parallel, and its trees may have several regions.</summary>
    public RegionPlan? Regions { get; init; }

    /// <summary>Set if the grammar is evaluated on demand, by choice or for want of a schedule.</summary>
    public DemandPlan? OnDemand { get; init; }

    /// <summary>Set if the grammar is extensible, and has no defect.</summary>
    public Promises? Promises { get; init; }

    /// <summary>One for each parser, unless there is a defect.</summary>
    public IReadOnlyList<TranslationPlan> Translations { get; init; } = [];
}
