using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>
/// A non-circular grammar made absolutely non-circular, after Yang: a symbol has a further variant for each of its marks,
/// and a production has a case for each combination of its children's marks.
/// </summary>
/// <param name="Symbols">First a variant of each symbol that has all its trees, then those with a mark.</param>
/// <param name="Selectors">One for each production of the original grammar.</param>
/// <param name="Marked">The original symbols whose marks some parent asks for.</param>
internal sealed record Split(IReadOnlyList<Symbol> Symbols, IReadOnlyList<Selector> Selectors, IReadOnlyCollection<Symbol> Marked)
{
    public IReadOnlyList<UnrolledList> Lists { get; init; } = [];
}

/// <summary>How a node finds its case and its mark.</summary>
/// <param name="Deciders">The digits of the case's number, most significant first.</param>
/// <param name="MarkOfCase">The node's own mark in each case.</param>
internal sealed record Selector(Production Original, IReadOnlyList<Decider> Deciders, IReadOnlyList<int> MarkOfCase)
{
    /// <summary>Whether the node must find its case to tell its mark.</summary>
    public bool MarkVaries { get; } = MarkOfCase.Distinct().Count() > 1;
}

/// <summary>A child whose mark is a digit of its parent's case.</summary>
/// <param name="SetsAbsenceApart">Whether an absent child gives a digit of its own, after the marks. If not, it gives the first.</param>
internal sealed record Decider(Child Child, int Marks, bool SetsAbsenceApart)
{
    public int Digits => Marks + (SetsAbsenceApart ? 1 : 0);

    public int DigitIfAbsent => SetsAbsenceApart ? Marks : 0;
}

/// <param name="IsKnown">
/// Whether the node has already found its case when it is visited as this, because its parent asked for its mark.
/// </param>
internal sealed record Case(Selector Selector, int Number, bool IsKnown);

/// <summary>A list that no loops can evaluate, planned as if it were <c>Rest → ε | Element Rest</c>.</summary>
/// <param name="Owner">The selector of the production that has the list.</param>
/// <param name="MarkOfEnd">The mark of an empty rest.</param>
/// <param name="Suffix">How an element and the rest after it find their case.</param>
/// <param name="Plans">Their steps are for one element, and their protocols are those of <see cref="Sweep"/> steps.</param>
internal sealed record UnrolledList(Selector Owner, Child List, int MarkOfEnd, Selector Suffix, IReadOnlyList<Plan> Plans)
{
    /// <summary>Whether the owner marks the elements to find its own case.</summary>
    public bool Decides => Owner.Deciders.Any(decider => decider.Child.Position == List.Position);
}
