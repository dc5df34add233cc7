using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Lowering;

/// <summary>Turns defaults, copies, chains and collections into plain rules. It succeeds on any grammar, however broken.</summary>
internal sealed class Lowerer
{
    private readonly Hierarchy hierarchy;
    private readonly SlotTable slots;
    private readonly Flow flow;
    private readonly List<RightHandSide> sides;
    private readonly Dictionary<string, WrittenRules> written;
    private readonly Dictionary<string, ImplicitRules> implied = [];
    private readonly Dictionary<Slot, Declared> awaited = [];

    private Lowerer(Grammar grammar)
    {
        hierarchy = new(grammar);
        slots = new(hierarchy);
        flow = new(hierarchy, slots);
        sides = [.. hierarchy.Productions.Select(production => new RightHandSide(production, hierarchy, slots))];
        written = sides.ToDictionary(side => side.Production.Id, side => new WrittenRules(side, hierarchy, slots));
    }

    public static LoweredGrammar Lower(Grammar grammar, CancellationToken cancellation = default) => new Lowerer(grammar).Run(cancellation);

    private LoweredGrammar Run(CancellationToken cancellation)
    {
        List<Finding> findings = [];
        var options = Options.Merge(hierarchy.Types, findings);
        findings.AddRange(hierarchy.Types.SelectMany(type => RuleChecks.Of(type, hierarchy, options.OnDemand == true)));
        ImplyRules(cancellation);
        var symbols = MakeSymbols();

        // A rule that didn't compile may be the very one that seems to be missing.
        var intact = hierarchy.Productions.Where(production => hierarchy.Lineage(production).All(type => type.Defect is null));
        findings.AddRange(intact.SelectMany(production => implied[production.Id].Findings));
        if (!hierarchy.HasDefect)
        {
            var containment = Containment.Of(hierarchy, sides, _ => true);
            findings.AddRange(Roots.Check(hierarchy, slots, flow, sides, symbols, containment));
            findings.AddRange(LostContributions.Check(hierarchy, sides, containment));
        }

        findings.AddRange(sides.SelectMany(side => ReusedChildren.Check(side, written[side.Production.Id], flow, hierarchy.IsExtensible)));
        findings.AddRange(UnrunEffects.Check(hierarchy, symbols));
        findings.AddRange(ImpliedTypes.Check(hierarchy, slots, symbols));
        findings.AddRange(sides.SelectMany(side => MergedChildren.Check(side, hierarchy, slots, flow)));
        var inputs = hierarchy.Types.ToDictionary(type => type.Id, flow.Inputs);
        var ownInputs = hierarchy.Types.ToDictionary(type => type.Id, flow.OwnInputs);
        return new(hierarchy, options, slots, symbols, inputs, ownInputs, [.. findings.Distinct()]);
    }

    /// <summary>What a production passes on makes its parents pass on more, up to a fixed point.</summary>
    private void ImplyRules(CancellationToken cancellation)
    {
        var uses = sides.SelectMany(side => side.Branches, (side, branch) => (Child: branch.Type.Id, Parent: side));
        var parents = uses.ToLookup(use => use.Child, use => use.Parent);
        var widened = hierarchy.Types.Where(type => hierarchy.IsOpen(type) && !hierarchy.IsTop(type))
            .Where(type => type.IsImported || !parents.Contains(type.Id))
            .OrderBy(type => hierarchy.Lineage(type).Count).ToList();
        var pending = new Worklist<RightHandSide>(sides);
        foreach (var side in pending.Drain())
        {
            cancellation.ThrowIfCancellationRequested();
            var production = side.Production;
            var rules = implied[production.Id] = new(side, written[production.Id], hierarchy, slots, flow);
            var grown = rules.Needs.SelectMany(need => flow.Need(production, need.Slot, need.For))
                .Concat(rules.Sent.SelectMany(collection => flow.Send(production, collection)))
                .ToList();

            // What an extension derives from a type may need all that the base may, unless some parent relies on less.
            grown.AddRange(grown.Count == 0 ? [] : widened.FindAll(type => flow.Widen(type, hierarchy.Lineage(type)[1])));
            foreach (var parent in grown.Select(type => type.Id).Distinct().SelectMany(type => parents[type]))
            {
                pending.Add(parent);
            }
        }
    }

    private List<Symbol> MakeSymbols()
    {
        var signals = sides.SelectMany(side => written[side.Production.Id].Signals).ToList();
        signals.ForEach(signal => awaited[signal.Signal] = signal.Awaited);
        var signalsOf = signals.ToLookup(signal => signal.Child.Id, signal => signal.Signal);
        var symbols = VisitedTypes().Select(type => new Symbol(type,
        [
            .. hierarchy.AttributesOf(type).Select(slots.Of)
                .Concat(flow.Inputs(type))
                .Concat(flow.Inputs(type).Select(slots.ChainEnd).OfType<Slot>())
                .Concat(flow.Collections(type).Select(collection => collection.Bag))
                .Concat(signalsOf[type.Id])
                .Distinct(),
        ])).ToList();
        var byType = symbols.ToDictionary(symbol => symbol.Type.Id);
        foreach (var symbol in symbols)
        {
            symbol.Productions.AddRange(hierarchy.ProductionsOf(symbol.Type).Select(type => MakeProduction(type, symbol, byType)));
        }

        return symbols;
    }

    /// <summary>
    /// The types of children; and for a production under none of those, its highest base that is above none of them, or else itself.
    /// An extension may have a child of any type.
    /// </summary>
    private IEnumerable<NodeType> VisitedTypes()
    {
        if (hierarchy.IsExtensible)
        {
            return hierarchy.Types;
        }

        var childTypes = sides.SelectMany(side => side.Branches).Select(branch => branch.Type).ToList();
        var visited = new HashSet<string>(childTypes.Select(type => type.Id));
        var aboveChildren = new HashSet<string>(childTypes.SelectMany(hierarchy.Lineage).Select(type => type.Id));
        foreach (var lineage in hierarchy.Productions.Select(hierarchy.Lineage))
        {
            if (!lineage.Any(type => visited.Contains(type.Id)))
            {
                visited.Add((lineage.LastOrDefault(type => !aboveChildren.Contains(type.Id)) ?? lineage[0]).Id);
            }
        }

        return hierarchy.Types.Where(type => visited.Contains(type.Id));
    }

    private Production MakeProduction(NodeType type, Symbol left, Dictionary<string, Symbol> symbols)
    {
        var (own, implicitRules) = (written[type.Id], implied[type.Id]);
        List<Child> children =
        [
            .. implicitRules.Side.Branches.Select(branch =>
                new Child(branch.Position, branch.Name, symbols[branch.Type.Id], branch.Holder)
                {
                    Member = branch.Member,
                    Holding = branch.Holding,
                    ComputedBy = branch.ComputedBy,
                    Contributes = branch.Contributes,
                }),
        ];
        List<Equation> equations = [.. own.Equations.Where(equation => Exists(equation.Target)), .. implicitRules.Equations];
        var definedHere = equations.Where(equation => equation.Target.IsOnThisNode).Select(equation => equation.Target.Slot);
        var ownSlots = hierarchy.AttributesOf(type).Select(slots.Of).Concat(definedHere).ToList();
        var ofOthers = left.Slots.Where(slot => !slot.IsInherited).Except(ownSlots);
        equations.AddRange(ofOthers.Select(slot => Bystander(type, left.Type, slot)));
        return new(type, left, children, equations)
        {
            Locals = [.. ownSlots.Except(left.Slots)],
            Effects = own.Effects,
            Fixpoints = own.Fixpoints,
            Sendings = implicitRules.Sendings,
        };

        bool Exists(Occurrence target) => target.IsOnThisNode || children[target.Position - 1].Symbol.Numbers.ContainsKey(target.Slot);
    }

    /// <summary>Defines a slot that the symbol has for the sake of its other productions.</summary>
    private Equation Bystander(NodeType production, NodeType symbol, Slot slot)
    {
        var (target, place) = (new Occurrence(0, slot), Place.OfType(production.Id));
        switch (slot.Kind)
        {
            case SlotKind.Bag:
                return new(target, new Join([]), place) { Origin = "[Collected]" };
            case SlotKind.Signal:
                var declared = awaited[slot];
                Use[] uses = hierarchy.IsA(production, declared.Owner.Id) ? [new(new(0, slots.Of(declared))) { ThroughGetter = true }] : [];
                return new(target, new After(uses), place) { Origin = $"a parent's read of {declared}" };
            default:
                var start = slots.ChainStart(slot)!;
                return new(target, new Copy(new(new(0, start))), place) { Origin = $"Chain on {flow.Credit(symbol, start)}" };
        }
    }
}
