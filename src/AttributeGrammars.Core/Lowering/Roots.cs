using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>Finds the copies and chains that reach the top of a tree without meeting a source.</summary>
internal static class Roots
{
    public static IEnumerable<Finding> Check(
        Hierarchy hierarchy, SlotTable slots, Flow flow, IReadOnlyList<RightHandSide> sides, IReadOnlyList<Symbol> symbols,
        Containment containment)
    {
        var starts = hierarchy.Types.Where(type => type.Options is not null).ToList();
        var childTypes = new HashSet<string>(sides.SelectMany(side => side.Branches).Select(branch => branch.Type.Id));
        var roots = starts.Count > 0
            ? starts.SelectMany(hierarchy.ProductionsOf).ToList()
            : hierarchy.Productions.Where(production => !hierarchy.Lineage(production).Any(type => childTypes.Contains(type.Id))).ToList();

        // Where every type is somebody's child, the root is unknown. A slot that nothing at all supplies is still an error.
        var isGuess = roots.Count == 0;
        var productions = symbols.SelectMany(symbol => symbol.Productions);
        var supplied = new HashSet<Slot>(isGuess ? productions.SelectMany(production => Supplied(production, slots)) : []);
        foreach (var root in isGuess ? hierarchy.Productions : roots)
        {
            foreach (var slot in flow.OwnInputs(root).Where(slot => Lacks(root, slot) && !IsLeftToHolder(root, slot)))
            {
                if (!isGuess || supplied.Add(slot))
                {
                    yield return MissingRules.NoSource(root, slot, flow, slots);
                }
            }
        }

        bool Lacks(NodeType production, Slot slot) => flow.OwnInputs(production).Contains(slot) && !IsGivenByCaller(production, slot);

        // A start symbol may be marked for its parser alone. What holds it then has the source, or is told that it lacks one.
        bool IsLeftToHolder(NodeType root, Slot slot) => IsStart(root) && containment.ProductionsAround([root])
            .Where(holder => !starts.Exists(start => hierarchy.IsA(holder, start.Id) && hierarchy.IsA(root, start.Id)))
            .Any(holder => IsStart(holder)
                ? !Lacks(holder, slot) || !MayHold(root, holder)
                : !Lacks(holder, slot) && !MayHold(root, holder));

        bool IsStart(NodeType production) => starts.Exists(start => hierarchy.IsA(production, start.Id));

        bool MayHold(NodeType outer, NodeType inner) => containment.ProductionsAround([inner]).Exists(around => around.Id == outer.Id);

        bool IsGivenByCaller(NodeType root, Slot slot) =>
            hierarchy.Attribute(root, slot.Name) is { IsInherited: true } own
            && own.Attribute.TypeKey == slots.AnyDeclaration(slot).Attribute.TypeKey;
    }

    /// <summary>The slots that the production gives a child from anything but a value passing through.</summary>
    private static IEnumerable<Slot> Supplied(Production production, SlotTable slots)
    {
        return
            from equation in production.Equations
            where !equation.Target.IsOnThisNode && (equation.Value is not Copy copy || IsDeclaredHere(copy.Source.Occurrence))
            select equation.Target.Slot;

        bool IsDeclaredHere(Occurrence source) => source.IsOnThisNode && slots.DeclarationIn(production.Type, source.Slot) is not null;
    }
}
