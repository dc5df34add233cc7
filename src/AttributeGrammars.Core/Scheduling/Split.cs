using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Scheduling;

/// <summary>
/// A non-circular grammar made absolutely non-circular, after Yang: a symbol has a further variant for each of its marks,
/// and a production has a case for each combination of its children's marks.
/// </summary>
/// <param name="Symbols">First a variant of each symbol that has all its trees, then those with a mark.</param>
/// <param name="Selectors">One for each production of the original grammar.</param>
/// <param name="Cases">What each production of the variants stands for.</param>
/// <param name="Marked">The original symbols whose marks some parent asks for.</param>
internal sealed record Split(IReadOnlyList<Symbol> Symbols, IReadOnlyList<Selector> Selectors, IReadOnlyDictionary<Production, Case> Cases, IReadOnlyCollection<Symbol> Marked);

/// <summary>How a node finds its case and its mark.</summary>
/// <param name="Deciders">The children whose marks are the digits of the case's number, most significant first, each with its base.</param>
/// <param name="MarkOfCase">The node's own mark in each case.</param>
internal sealed record Selector(Production Original, IReadOnlyList<(Child Child, int Marks)> Deciders, IReadOnlyList<int> MarkOfCase)
{
    /// <summary>Whether the node must find its case to tell its mark.</summary>
    public bool MarkVaries { get; } = MarkOfCase.Distinct().Count() > 1;
}

/// <param name="IsKnown">Whether the node has already found its case when it is visited as this, because its parent asked for its mark.</param>
internal sealed record Case(Selector Selector, int Number, bool IsKnown);
