using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Analysis;

/// <summary>What the analysis says of a grammar.</summary>
internal sealed class Verdict(LoweredGrammar grammar, Circularity circularity, IReadOnlyList<Finding> findings, AbsoluteTest absolute)
{
    private readonly Dictionary<Symbol, Nonterminal> nonterminals =
        absolute.Grammar.Nonterminals.Where(nonterminal => nonterminal.IsSymbol).ToDictionary(nonterminal => nonterminal.Symbol);

    private Classification? classification;

    /// <summary>On demand, conditional reads count and cycles through a fixed point don't, so only a finding tells of an error.</summary>
    public Circularity Circularity => circularity;

    public IReadOnlyList<Finding> Findings => findings;

    /// <summary>Each finding of a cycle, with the tree that it speaks of.</summary>
    public IReadOnlyList<(Finding Finding, CycleTrace Trace)> Cycles { get; init; } = [];

    /// <summary>The absolute test, over all productions.</summary>
    public AbsoluteTest Absolute => absolute;

    /// <summary>The grammar's class, computed when first asked for. Threads that race compute the same.</summary>
    public Classification Classify(CancellationToken cancellation) => classification ??= Classifier.Classify(grammar, this, cancellation);

    /// <summary>Which synthesized slots may depend on which inherited ones, in some tree of the symbol.</summary>
    public IReadOnlyList<(Slot Inherited, Slot Synthesized)> Induced(Symbol symbol) =>
        [.. absolute.Induced[nonterminals[symbol].Number].Edges.Select(edge => (symbol.Slots[edge.From], symbol.Slots[edge.To]))];
}
