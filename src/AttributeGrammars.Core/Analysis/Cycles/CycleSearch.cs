using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Analysis;

/// <summary>
/// Finds a grammar's independent cycles. After each, it leaves out the written rules on it and looks again,
/// so that one mistake is reported once, however many productions it closes a cycle in.
/// </summary>
internal sealed class CycleSearch(LoweredGrammar grammar, CancellationToken cancellation)
{
    /// <summary>A second or two of work.</summary>
    public const long Steps = 30_000_000;

    /// <summary>What the test of one more cycle costs at least, for each edge of the grammar.</summary>
    private const int StepsPerEdge = 200;

    private readonly HashSet<(Place Place, Slot? Implied)> reported = [];

    // A fixed point on an inherited attribute is declared below the rule that defines it.
    private readonly HashSet<(Symbol, Slot)> inheritedFixpoints =
    [
        .. from production in grammar.Productions
           from fixpoint in production.Fixpoints
           where fixpoint.Target is { IsOnThisNode: true, Slot.IsInherited: true }
           select (production.Left, fixpoint.Target.Slot),
    ];

    /// <summary>Each cycle that was reported, with its tree.</summary>
    public List<(Finding Finding, CycleTrace Trace)> Cycles { get; } = [];

    public DependencyGrammar Expand(bool withConditionalReads) => Expansion.Of(grammar, (production, equation, use) =>
        (withConditionalReads || !use.IsConditional)
        && (reported.Count == 0 || !reported.Contains(Identity(equation)))
        && !IsFixpoint(production, equation.Target)
        && !IsFixpoint(production, use.Occurrence));

    /// <summary>Adds a finding for each cycle not yet reported, and says whether there was one.</summary>
    public Circularity Report(Problem problem, bool withConditionalReads, List<Finding> findings)
    {
        var (deciding, shrinking) = (new Budget(Steps, cancellation), new Budget(Steps, cancellation));
        var found = false;
        while (!deciding.IsSpent)
        {
            var test = AbsoluteTest.Run(Expand(withConditionalReads), cancellation).OfLiveAlternatives(cancellation);
            if (test.Passes || Find(test, deciding, shrinking) is not { } witness)
            {
                break;
            }

            var cycle = new CycleTrace(witness);
            findings.Add(CycleMessage.Of(problem, cycle));
            Cycles.Add((findings[findings.Count - 1], cycle));
            var written = cycle.Rules.FindAll(rule => rule.IsWritten);
            reported.UnionWith((written.Count > 0 ? written : cycle.Rules).Select(rule => Identity(rule.Equation)));
            deciding.Spend(test.Grammar.Alternatives.Sum(alternative => 1L + alternative.Edges.Count) * StepsPerEdge);
            found = true;
        }

        return found ? Circularity.Circular : deciding.IsSpent ? Circularity.Undecided : Circularity.NonCircular;
    }

    private static (Place, Slot?) Identity(Equation equation) => (equation.Place, equation.Origin is null ? null : equation.Target.Slot);

    private Witness? Find(AbsoluteTest test, Budget deciding, Budget shrinking)
    {
        var relevance = Relevance.ToAnyCycle(test, cancellation);
        if (ExactTest.AnyCycle(test.Grammar, relevance, deciding) is not { } some)
        {
            return deciding.IsSpent ? FindPlain(test) : null;
        }

        if (ExactTest.SmallestCycle(test.Grammar, relevance, shrinking) is { IsSmallest: true } smallest)
        {
            return smallest;
        }

        // Among the trees with just this cycle, far fewer graphs differ.
        var narrow = Relevance.ToCycle(test, some.Cyclic.Root, some.Cyclic.Graph().Cycle(), cancellation);
        return ExactTest.SmallestCycle(test.Grammar, narrow, new Budget(Steps / 10, cancellation)) ?? some;
    }

    /// <summary>
    /// What is too much to decide may still hold a plain mistake: a cycle within one production, or the shortest of a suspect.
    /// </summary>
    private Witness? FindPlain(AbsoluteTest test)
    {
        const int MostSuspects = 10;
        var withinProductions = Relevance.ToCycle(test, test.Suspects[0], [], cancellation);
        return ExactTest.SmallestCycle(test.Grammar, withinProductions, new Budget(long.MaxValue, cancellation))
            ?? test.Suspects.Take(MostSuspects)
                .Select(suspect => Relevance.ToCycle(test, suspect, test.GraphOf(suspect).Cycle(), cancellation))
                .Select(relevance => ExactTest.SmallestCycle(test.Grammar, relevance, new Budget(Steps / 2 / MostSuspects, cancellation)))
                .FirstOrDefault(witness => witness is not null);
    }

    private bool IsFixpoint(Production production, Occurrence occurrence) =>
        (production.Fixpoints.Count > 0 && production.Fixpoints.Any(fixpoint => fixpoint.Target == occurrence))
        || (inheritedFixpoints.Count > 0 && IsFixpointOfChild(production, occurrence));

    private bool IsFixpointOfChild(Production production, Occurrence occurrence) =>
        !occurrence.IsOnThisNode && inheritedFixpoints.Contains((production.ChildAt(occurrence.Position).Symbol, occurrence.Slot));
}
