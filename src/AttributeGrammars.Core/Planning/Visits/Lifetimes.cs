using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>Which values of a plan can't stay in locals: those that are used in a later visit or loop, or through a getter.</summary>
internal sealed class Lifetimes
{
    private readonly Plan plan;
    private readonly LazySlots lazy;
    private readonly Signatures? signatures;
    private readonly Dictionary<Occurrence, object> scopes = [];
    private readonly HashSet<int> finished = [];

    /// <summary>The rules of an unrolled list run in methods of their own, so all that they define or read is in fields.</summary>
    public Lifetimes(Plan plan, LazySlots lazy)
    {
        (this.plan, this.lazy) = (plan, lazy);
        var equations = plan.Unrolled.Count == 0 ? [] : plan.Production.Equations;
        foreach (var equation in equations.Where(equation => equation.Touches(plan.Unrolled.Contains)))
        {
            Lasting.UnionWith(plan.Unrolled.Contains(equation.Target.Position) ? [equation.Target] : []);
            foreach (var use in UsesDuringWalk(equation).Where(use => use.Occurrence.Slot.Kind != SlotKind.Signal))
            {
                (use.ThroughGetter ? ReadEarly : Lasting).Add(use.Occurrence);
            }
        }
    }

    /// <param name="maySkip">Whether <see cref="Plan.Once"/> is skipped for a node that has its values.</param>
    public Lifetimes(Plan plan, LazySlots lazy, Signatures signatures, bool maySkip)
        : this(plan, lazy)
    {
        this.signatures = signatures;
        for (var number = 0; number < plan.Visits.Count; number++)
        {
            var visit = new object();
            Define(0, signatures.Passed(plan.Protocol, number), visit);
            Follow(number == 0 ? plan.Once ?? [] : [], maySkip ? new object() : visit, loop: null);
            Follow(plan.Visits[number], visit, loop: null);
            foreach (var slot in signatures.Returned(plan.Protocol, number))
            {
                Use(new(0, slot), visit, loop: null);
            }
        }
    }

    /// <summary>The occurrences that are used outside the visit or loop where they get their value.</summary>
    public HashSet<Occurrence> Lasting { get; } = [];

    /// <summary>The occurrences whose getter is called before their node is finished.</summary>
    public HashSet<Occurrence> ReadEarly { get; } = [];

    private void Follow(IReadOnlyList<Step> steps, object visit, Loop? loop)
    {
        foreach (var step in steps)
        {
            switch (step)
            {
                case Compute { Equation: var equation }:
                    scopes[equation.Target] = !equation.Target.IsOnThisNode && loop is not null ? loop : visit;
                    break;
                case Descend descend:
                    Define(descend.Child.Position, plan.ProtocolOf(descend.Child).Visits[descend.Visit].Synthesized, loop ?? visit);
                    break;
            }
        }

        foreach (var step in steps)
        {
            FollowUses(step, visit, loop);
        }
    }

    private void FollowUses(Step step, object visit, Loop? loop)
    {
        switch (step)
        {
            case Compute compute:
                foreach (var use in UsesDuringWalk(compute.Equation))
                {
                    if (!use.ThroughGetter)
                    {
                        Use(use.Occurrence, visit, loop);
                    }
                    else if (!finished.Contains(use.Occurrence.Position))
                    {
                        ReadEarly.Add(use.Occurrence);
                    }
                }

                break;
            case Descend descend:
                foreach (var slot in signatures!.Passed(plan.ProtocolOf(descend.Child), descend.Visit))
                {
                    Use(new(descend.Child.Position, slot), visit, loop);
                }

                if (loop is null && IsLast(descend))
                {
                    finished.Add(descend.Child.Position);
                }

                break;
            case Loop inner:
                Follow(inner.Body, visit, inner);
                finished.UnionWith(inner.Body.OfType<Descend>().Where(IsLast).Select(descend => descend.Child.Position));
                break;
        }
    }

    /// <summary>The getter of a hidden slot is called by one rule only, and tests nothing.</summary>
    private IEnumerable<Use> UsesDuringWalk(Equation equation) => lazy.RunsAfterWalk(equation.Target.Slot)
        ? []
        : equation.Uses.Where(use => use.Occurrence.Slot is not { IsLazy: true, IsHidden: true });

    private bool IsLast(Descend descend) => descend.Visit == plan.ProtocolOf(descend.Child).Visits.Count - 1;

    private void Define(int position, IEnumerable<Slot> slots, object scope)
    {
        foreach (var slot in slots)
        {
            scopes[new(position, slot)] = scope;
        }
    }

    private void Use(Occurrence occurrence, object visit, Loop? loop)
    {
        var isInScope = scopes.TryGetValue(occurrence, out var scope) && (scope == visit || ReferenceEquals(scope, loop));
        if (!isInScope && occurrence.Slot.Kind != SlotKind.Signal)
        {
            Lasting.Add(occurrence);
        }
    }
}
