using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>What happens to a value at the point where a visit gets it.</summary>
/// <param name="InLocal">Whether a local takes it.</param>
/// <param name="IsStored">Whether it goes to its home: the attribute's field, or else a field of the production.</param>
/// <param name="IsExposed">Whether its getter must give it from here on, though its node is not finished.</param>
internal readonly record struct Placement(bool InLocal, bool IsStored, bool IsExposed = false);

/// <summary>Where one plan puts each of its values.</summary>
internal sealed class Placements(Storage storage, Plan plan, Lifetimes lifetimes)
{
    private readonly Production production = plan.Production;
    private readonly Signatures signatures = storage.Signatures;

    /// <summary>Whether the node's own work is skipped if it has its values already.</summary>
    public bool MaySkip { get; } = storage.MaySkip(plan);

    /// <summary>Whether the value is used outside the visit or loop that gets it.</summary>
    public bool IsLasting(Occurrence occurrence) => lifetimes.Lasting.Contains(occurrence);

    /// <summary>Whether it lasts, but no attribute's field can hold it. Those of a list's elements then wait in an array.</summary>
    public bool IsHeldByProduction(Occurrence occurrence) => IsLasting(occurrence) && !HasField(occurrence);

    /// <summary>For an inherited slot of the node, in the visit that brings it.</summary>
    public Placement OfReceived(Occurrence own)
    {
        var isArgument = IsPassed(plan.Protocol, own.Slot);
        return new(isArgument, isArgument && (HasField(own) || IsLasting(own)), IsExposed(own));
    }

    /// <summary>For the target of an equation.</summary>
    public Placement OfComputed(Occurrence target)
    {
        var isArgument = production.ChildOf(target) is { } child && IsPassed(plan.ProtocolOf(child), target.Slot);
        var isExposed = IsExposed(target);
        var isStored = IsLasting(target) || isExposed || (HasField(target) && !isArgument);
        return new(!isStored || isArgument || IsReturned(target), isStored, isExposed);
    }

    /// <summary>The occurrences that a step hands to the visit that makes it.</summary>
    public IEnumerable<Occurrence> ResultsOf(Step step) => step switch
    {
        Compute compute => [compute.Equation.Target],
        Descend { Child: var child } descend => signatures.Returned(plan.ProtocolOf(child), descend.Visit).Select(child.At),
        _ => [],
    };

    public IEnumerable<Occurrence> ArgumentsOf(Descend descend) =>
        signatures.Passed(plan.ProtocolOf(descend.Child), descend.Visit).Select(descend.Child.At);

    /// <summary>The values of an optional child that need a local even where it is absent. They then stay at their default.</summary>
    /// <param name="ifPresent">The steps that are made if the child is there.</param>
    /// <param name="later">The visit's steps after those.</param>
    public List<Occurrence> NeededIfAbsent(IEnumerable<Step> ifPresent, IEnumerable<Step> later)
    {
        var operands = new HashSet<Occurrence>(later.SelectMany(OperandsOf));
        var results = ifPresent.SelectMany(ResultsOf).Where(result => result.Slot.IsInherited || !HasField(result));
        return [.. results.Where(result => operands.Contains(result) || (result.Slot.Kind == SlotKind.Bag && IsLasting(result)))];
    }

    /// <summary>The values that a loop hands from each element to the next in locals of their own.</summary>
    public List<Occurrence> CarriedBy(Loop loop)
    {
        var chains = loop.ForElements.OfType<Compute>().Select(step => step.Equation).Where(chain => RunningTotalOf(chain, loop) is null);
        var wanted = chains.SelectMany(chain => chain.Uses).Where(use => use is { OfNeighbour: true, ThroughGetter: false });
        var visits = loop.Body.OfType<Descend>().Select(descend => plan.ProtocolOf(loop.List).Visits[descend.Visit]);
        var known = loop.ForElements.SelectMany(ResultsOf).Union(visits.SelectMany(visit => visit.Synthesized).Select(loop.List.At));
        return [.. known.Where(occurrence => occurrence.Slot.Kind != SlotKind.Signal).Intersect(wanted.Select(use => use.Occurrence))];
    }

    /// <summary>A chain that only hands a value on needs no local: the loop's total so far is the next element's input.</summary>
    public static Occurrence? RunningTotalOf(Equation chain, Loop loop) =>
        chain is { IsBackward: false, Value: Copy first, Step: Copy next } && !loop.IsBackward
            ? loop.Folds.FirstOrDefault(fold => fold.Value == new LastOr(next.Source.Occurrence, first.Source.Occurrence))?.Target
            : null;

    private IEnumerable<Occurrence> OperandsOf(Step step) => step switch
    {
        Compute compute => compute.Equation.Operands,
        Descend descend => ArgumentsOf(descend),
        Loop loop => loop.Body.SelectMany(OperandsOf),
        _ => [],
    };

    private bool HasField(Occurrence occurrence) => storage.Fields.Find(production, occurrence) is not null;

    private bool IsPassed(Protocol protocol, Slot slot) => signatures.Passed(protocol, protocol.VisitOf(slot)).Contains(slot);

    private bool IsReturned(Occurrence target) =>
        target.IsOnThisNode && !MaySkip && plan.Protocol.Symbol.Numbers.ContainsKey(target.Slot)
        && signatures.Returned(plan.Protocol, plan.Protocol.VisitOf(target.Slot)).Contains(target.Slot);

    private bool IsExposed(Occurrence occurrence) => occurrence.IsOnThisNode
        ? lifetimes.ReadEarly.Contains(occurrence) || storage.IsReadEarlyByParents(production, occurrence.Slot)
        : occurrence.Slot.IsInherited && lifetimes.ReadEarly.Contains(occurrence);
}
