using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>The order of all evaluation, fixed at compile time.</summary>
/// <param name="Protocols">Every symbol has at least one. The first is used at the root of a tree.</param>
/// <param name="Plans">One for each production under each protocol of its symbol.</param>
internal sealed record Schedule(IReadOnlyDictionary<Symbol, IReadOnlyList<Protocol>> Protocols, IReadOnlyList<Plan> Plans)
{
    /// <summary>For a grammar that isn't absolutely non-circular, what the symbols and productions here are variants of.</summary>
    public Split? Split { get; init; }
}

/// <summary>What a parent and a child agree on: which slots go down and come up in each visit. Protocols compare by identity.</summary>
/// <param name="visitOfSlot">For each of the symbol's slots, the number of its visit.</param>
internal sealed class Protocol(Symbol symbol, int[] visitOfSlot)
{
    public Symbol Symbol => symbol;

    /// <summary>For each visit, the numbers of the slots that go down.</summary>
    public int[][] InheritedIn { get; } = ByVisit(symbol, visitOfSlot, isInherited: true);

    /// <summary>And of those that come up.</summary>
    public int[][] SynthesizedIn { get; } = ByVisit(symbol, visitOfSlot, isInherited: false);

    public IReadOnlyList<Visit> Visits =>
        field ??= InheritedIn.Zip(SynthesizedIn, (down, up) => new Visit(SlotsAt(down), SlotsAt(up))).ToArray();

    public int VisitOf(Slot slot) => visitOfSlot[symbol.Numbers[slot]];

    public int VisitAt(int number) => visitOfSlot[number];

    private static int[][] ByVisit(Symbol symbol, int[] visitOfSlot, bool isInherited)
    {
        var visits = new int[visitOfSlot.DefaultIfEmpty().Max() + 1][];
        List<int> numbers = [];
        for (var visit = 0; visit < visits.Length; visit++)
        {
            numbers.Clear();
            for (var slot = 0; slot < visitOfSlot.Length; slot++)
            {
                if (visitOfSlot[slot] == visit && symbol.Slots[slot].IsInherited == isInherited)
                {
                    numbers.Add(slot);
                }
            }

            visits[visit] = [.. numbers];
        }

        return visits;
    }

    private Slot[] SlotsAt(int[] numbers) => Array.ConvertAll(numbers, number => symbol.Slots[number]);
}

internal sealed record Visit(IReadOnlyList<Slot> Inherited, IReadOnlyList<Slot> Synthesized);

/// <summary>A production's visit sequence under one protocol.</summary>
/// <param name="Children">The protocol that each child is visited by.</param>
/// <param name="Once">
/// Set for a production that needs no inherited value. It does all its work here, at the start of its first visit,
/// so that a shared node can skip it. Its visits then only hand chains on.
/// </param>
/// <param name="Visits">The steps of each visit.</param>
internal sealed record Plan(
    Production Production,
    Protocol Protocol,
    IReadOnlyList<Protocol> Children,
    IReadOnlyList<Step>? Once,
    IReadOnlyList<IReadOnlyList<Step>> Visits)
{
    /// <summary>In a split grammar, what the production stands for.</summary>
    public Case? Case { get; init; }

    /// <summary>The positions of the lists that are evaluated by <see cref="Sweep"/> steps.</summary>
    public IReadOnlyCollection<int> Unrolled { get; init; } = [];

    /// <summary>Whether a visit must find the node's case to choose this plan.</summary>
    public bool IsOneOfSeveralCases => Case?.Selector.Deciders.Count > 0;

    public Protocol ProtocolOf(Child child) => Children[child.Position - 1];

    /// <summary>Whether the child's mark is part of the case. A computed child was then built before the visit.</summary>
    public bool IsChosenBy(Child child) => Case?.Selector.Deciders.Any(decider => decider.Child.Position == child.Position) == true;

    /// <summary>Whether a visit may go on to other nodes: to visit them, or to find its case by their marks.</summary>
    public bool Recurses(int visit) =>
        Visits[visit].Any(step => step is not Compute)
        || (visit == 0 && Once is not null && (IsOneOfSeveralCases || Once.Any(step => step is not Compute)));

    /// <summary>The child that a step visits or defines a slot of.</summary>
    public Child? ChildOf(Step step) => step switch
    {
        Descend descend => descend.Child,
        Compute compute => Production.ChildOf(compute.Equation.Target),
        _ => null,
    };
}

internal abstract record Step;

internal sealed record Compute(Equation Equation) : Step;

internal sealed record Descend(Child Child, int Visit) : Step
{
    /// <summary>Whether an <see cref="Offer"/> comes before it, so that another thread may have made the visit.</summary>
    public bool IsOffered { get; init; }
}

/// <summary>From here on, another thread may make this visit.</summary>
internal sealed record Offer(Descend Visit) : Step;

/// <summary>A visit to the elements of an <see cref="UnrolledList"/>: by its owner to all, or by one element to those after it.</summary>
internal sealed record Sweep(Child List, Protocol Protocol, int Visit) : Step;

/// <summary>Steps made for each element of a list. One that computes a slot of the node itself accumulates it.</summary>
internal sealed record Loop(Child List, bool IsBackward, IReadOnlyList<Step> Body) : Step
{
    /// <summary>Whether threads may share the elements among them.</summary>
    public bool IsDivisible { get; init; }

    /// <summary>The equations that accumulate a slot of the node itself.</summary>
    public IEnumerable<Equation> Folds => Body.Where(IsFold).Cast<Compute>().Select(step => step.Equation);

    /// <summary>The other steps.</summary>
    public IEnumerable<Step> ForElements => Body.Where(step => !IsFold(step));

    private static bool IsFold(Step step) => step is Compute { Equation.Target.IsOnThisNode: true };
}
