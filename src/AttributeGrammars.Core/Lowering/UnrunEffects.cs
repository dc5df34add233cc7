using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>Finds effects below a computed child with parameters. No evaluation knows its arguments, so none could run them.</summary>
internal static class UnrunEffects
{
    public static IEnumerable<Finding> Check(Hierarchy hierarchy, IReadOnlyList<Symbol> symbols) =>
        from type in hierarchy.Types
        from attribute in type.Attributes
        where attribute is { IsMethod: true, Computed: not null }
        from symbol in symbols.Where(symbol => symbol.Type.Id == attribute.ComputedNode)
        from production in Below(symbol).Where(production => production.Effects.Count > 0).Take(1)
        select new Finding(
            Problem.MalformedAttribute,
            Place.OfMember(type.Id, attribute.Name),
            $"The computed child {attribute.Name} may hold a {production.Type.Name}, which has an effect. But it is built only when "
            + "it is read with some arguments, so Evaluate can't run that. Make it a list of computed children, or remove the r.Do.");

    private static IEnumerable<Production> Below(Symbol top)
    {
        HashSet<Symbol> seen = [top];
        for (var pending = new Queue<Symbol>(seen); pending.Count > 0;)
        {
            foreach (var production in pending.Dequeue().Productions)
            {
                yield return production;
                production.Children.Select(child => child.Symbol).Where(seen.Add).ToList().ForEach(pending.Enqueue);
            }
        }
    }
}
