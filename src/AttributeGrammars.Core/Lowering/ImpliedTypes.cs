using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>
/// Checks implied copies and chains as a written rule is checked. They join attributes whose types are the same but for nullability
/// and names, also across nodes that declare neither, so each declared attribute is compared with those that its value can come from.
/// </summary>
internal sealed class ImpliedTypes
{
    private readonly Hierarchy hierarchy;
    private readonly SlotTable slots;
    private readonly HashSet<string> doubtful;
    private readonly Dictionary<SlotView, List<SlotView>> sources = [];

    private ImpliedTypes(Hierarchy hierarchy, SlotTable slots, HashSet<string> doubtful) =>
        (this.hierarchy, this.slots, this.doubtful) = (hierarchy, slots, doubtful);

    public static IEnumerable<Finding> Check(Hierarchy hierarchy, SlotTable slots, IReadOnlyList<Symbol> symbols)
    {
        var attributes = hierarchy.Types.SelectMany(type => type.Attributes);
        var byType = attributes.GroupBy(attribute => attribute.TypeKey, attribute => attribute.Form);
        HashSet<string> doubtful = [.. byType.Where(forms => forms.Distinct().Skip(1).Any()).Select(forms => forms.Key)];
        if (doubtful.Count == 0)
        {
            return [];
        }

        var types = new ImpliedTypes(hierarchy, slots, doubtful);
        foreach (var production in symbols.SelectMany(symbol => symbol.Productions))
        {
            types.Connect(production);
        }

        var findings = types.sources.Keys.SelectMany(types.Check);
        return findings.GroupBy(finding => (finding.Problem, finding.Place)).Select(same => same.First());
    }

    private static IEnumerable<Finding> Compare(Declared source, Declared target)
    {
        var (from, to) = (source.Attribute.Form, target.Attribute.Form);
        var place = Place.OfMember(target.Owner.Id, target.Attribute.Name);
        var opening = $"{target} is {Spell(target)}, but {(source.Attribute.Name == target.Attribute.Name ? "a copy" : "a chain")} "
            + $"gives it the value of {source}, which is {Spell(source)}";
        if (from.MayBringNullTo(to))
        {
            yield return new(Problem.MaybeNull, place,
                $"{opening}, so a null may get where none is expected. Give both the same type, or write the rule.");
        }

        if (from.NamesMovedIn(to).FirstOrDefault() is { } name)
        {
            yield return new(Problem.MovedName, place,
                $"{opening}. Values go by position, so {name} changes its meaning. Put the names in the same order, or write the rule.");
        }
    }

    private static string Spell(Declared declared)
    {
        var attribute = declared.Attribute;
        var parameters = string.Join(", ", attribute.Parameters.Select(parameter => $"{parameter.Type} {parameter.Name}"));
        return (attribute.IsMethod ? $"{attribute.Type}({parameters})" : attribute.Type).Replace("global::", "");
    }

    private static SlotView ViewOf(Production production, Occurrence occurrence) => occurrence.IsOnThisNode
        ? new(production.Type.Id, occurrence.Slot, IsInside: true)
        : Outside(production.ChildAt(occurrence.Position).Symbol, occurrence.Slot);

    private static SlotView Outside(Symbol symbol, Slot slot) => new(symbol.Type.Id, slot, IsInside: false);

    private void Connect(Production production)
    {
        foreach (var slot in production.Left.Slots.Where(slot => slot.Kind == SlotKind.Value && doubtful.Contains(KeyOf(slot))))
        {
            var (outside, inside) = (Outside(production.Left, slot), ViewOf(production, new(0, slot)));
            Connect(slot.IsInherited ? outside : inside, slot.IsInherited ? inside : outside);
        }

        foreach (var equation in production.Equations.Where(equation => equation.Value is Copy or LastOr))
        {
            foreach (var use in equation.Uses)
            {
                Connect(ViewOf(production, use.Occurrence), ViewOf(production, equation.Target));
            }
        }
    }

    private Declared? DeclarationAt(SlotView view) => slots.DeclarationIn(hierarchy.Find(view.Type)!, view.Slot);

    private string KeyOf(Slot slot) => slots.AnyDeclaration(slot).Attribute.TypeKey;

    private void Connect(SlotView source, SlotView target)
    {
        if (!sources.TryGetValue(target, out var known))
        {
            sources[target] = known = [];
        }

        known.Add(source);
    }

    private IEnumerable<Finding> Check(SlotView view) =>
        DeclarationAt(view) is { } target ? DeclaredSources(view).SelectMany(source => Compare(source, target)) : [];

    private IEnumerable<Declared> DeclaredSources(SlotView start)
    {
        HashSet<SlotView> seen = [];
        var pending = new Queue<SlotView>(sources[start]);
        while (pending.Count > 0)
        {
            var view = pending.Dequeue();
            if (DeclarationAt(view) is { } declared)
            {
                yield return declared;
            }
            else if (seen.Add(view) && sources.TryGetValue(view, out var earlier))
            {
                earlier.ForEach(pending.Enqueue);
            }
        }
    }

    /// <summary>A slot as a production's own rules see it, or as the parents of a symbol do.</summary>
    private readonly record struct SlotView(string Type, Slot Slot, bool IsInside);
}
