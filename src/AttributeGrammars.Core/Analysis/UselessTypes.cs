using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Analysis;

/// <summary>Finds the node types that no tree can hold.</summary>
internal static class UselessTypes
{
    /// <summary>Nothing, while a declaration is broken: it may be the very production or child that seems to be lacking.</summary>
    public static IEnumerable<Finding> Find(LoweredGrammar grammar) =>
        grammar.Hierarchy.HasDefect ? [] : [.. Empty(grammar.Hierarchy), .. Endless(grammar), .. Unreachable(grammar)];

    private static IEnumerable<Finding> Empty(Hierarchy hierarchy) =>
        from type in hierarchy.Types
        where hierarchy.ProductionsOf(type).Count == 0
        select new Finding(
            Problem.NoProduction,
            Place.OfType(type.Id),
            $"{type.Name} has no production. Derive a [Production] from it, or remove it.");

    /// <summary>Only the symbols that need themselves: those that merely need one of these, or an empty one, are mended with it.</summary>
    private static IEnumerable<Finding> Endless(LoweredGrammar grammar)
    {
        var finite = FiniteTrees.Symbols(grammar, IsRequired);
        List<Symbol> endless = [.. grammar.Symbols.Where(symbol => symbol.Productions.Count > 0 && !finite.Contains(symbol))];
        var numbers = Enumerable.Range(0, endless.Count).ToDictionary(i => endless[i]);
        var needs = new Components([.. endless.Select(NeededBy)]);
        return
            from symbol in endless
            where needs.IsOnCycle(numbers[symbol])
            let example = symbol.Productions.First(production => Needs(production).Any())
            let child = Needs(example).First()
            select new Finding(
                Problem.NoFiniteTree,
                Place.OfType(symbol.Type.Id),
                $"{symbol} has no finite tree: each of its productions needs a child that has none, "
                + $"as {example} needs {child.Name}, of type {child.Symbol}. "
                + "Add a production that ends the recursion, or make the child optional.");

        static bool IsRequired(Child child) => child is { Holder: Holder.One, ComputedBy: null } && child.Symbol.Productions.Count > 0;

        IEnumerable<Child> Needs(Production production) =>
            production.Children.Where(child => IsRequired(child) && !finite.Contains(child.Symbol));

        int[] NeededBy(Symbol symbol) => [.. symbol.Productions.SelectMany(Needs).Select(child => numbers[child.Symbol])];
    }

    private static IEnumerable<Finding> Unreachable(LoweredGrammar grammar)
    {
        var hierarchy = grammar.Hierarchy;
        List<NodeType> starts = [.. hierarchy.Types.Where(type => type.Options is not null)];
        HashSet<string> held = [], used = [];
        var pending = new Stack<NodeType>(starts);
        while (pending.Count > 0)
        {
            var type = pending.Pop();
            foreach (var below in held.Add(type.Id) ? [type, .. hierarchy.ProductionsOf(type)] : Array.Empty<NodeType>())
            {
                used.UnionWith(hierarchy.Lineage(below).Select(ancestor => ancestor.Id));
                var children = below.Members.Select(member => member.Node);
                var computed = hierarchy.AttributesOf(below).Select(declared => declared.Attribute.ComputedNode);
                foreach (var part in children.Concat(computed).Select(hierarchy.Find).OfType<NodeType>())
                {
                    pending.Push(part);
                }
            }
        }

        // A type is named only if its base isn't, and not if it is already said to have no production.
        return
            from type in hierarchy.Types
            where starts.Count > 0 && !used.Contains(type.Id) && hierarchy.ProductionsOf(type).Count > 0
            where hierarchy.Find(type.Base) is not { } parent || used.Contains(parent.Id)
            select new Finding(
                Problem.Unreachable,
                Place.OfType(type.Id),
                $"No tree of {Wording.Series([.. starts.Select(start => start.Name)], "or")} can hold a node of type {type.Name}. "
                + "Use it as a child, mark it as another start symbol with [Grammar], or remove it.");
    }
}
