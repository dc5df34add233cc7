using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Printing;

/// <summary>
/// The terminals that can come after a production's own tokens. They are all that a contextual scanner looks for there, so that
/// the quote which opens a string may have a space before it, though the one which closes it may not.
/// </summary>
/// <param name="Last">The part that always ends the production.</param>
/// <param name="AfterLast">What can follow that.</param>
/// <param name="AfterOthers">What can follow any other part.</param>
internal sealed record Followers(Part? Last, HashSet<int> AfterLast, HashSet<int> AfterOthers)
{
    public HashSet<int> After(Part part) => part == Last ? AfterLast : AfterOthers;

    public static Dictionary<PrintProduction, Followers> Of(List<PrintProduction> productions, FirstSets sets)
    {
        var follow = FollowSets(productions, sets);
        Dictionary<PrintProduction, Followers> followers = [];

        // While the parser reads one production, it may still be reading others that start alike.
        foreach (var alike in productions.GroupBy(FirstOf))
        {
            HashSet<int> outside = [.. alike.SelectMany(production => production.Symbols).Distinct().SelectMany(symbol => follow[symbol])];
            HashSet<int> anywhere = [.. outside];
            foreach (var part in alike.SelectMany(production => Flatten(production.Parts)))
            {
                sets.AddFirst(part, anywhere);
            }

            foreach (var production in alike)
            {
                var last = production.Parts.LastOrDefault(part => part is not Part.Mark);
                followers[production] = new(last, alike.Count() == 1 ? outside : anywhere, anywhere);
            }
        }

        return followers;
    }

    private static object FirstOf(PrintProduction production) => production.Parts.FirstOrDefault(part => part is not Part.Mark) switch
    {
        Part.Literal literal => literal.Terminal,
        Part.Reference reference => reference.Parameter.Opening,
        _ => production,
    };

    private static IEnumerable<Part> Flatten(IEnumerable<Part> parts) => parts.SelectMany(part => part switch
    {
        Part.Optional optional => Flatten(optional.Body),
        Part.Repetition list => Flatten(list.Body.Concat(list.Separator)),
        Part.Choice choice => choice.Alternatives.SelectMany(Flatten),
        _ => [part],
    });

    private static Dictionary<int, HashSet<int>> FollowSets(List<PrintProduction> productions, FirstSets sets)
    {
        var symbols = productions.SelectMany(production => production.Symbols).Distinct();
        var follow = symbols.ToDictionary(symbol => symbol, _ => new HashSet<int>());
        var places = productions.SelectMany(production => ChildPlace.In(production, sets)).ToList();
        places.ForEach(place => follow[place.Child.Symbol].UnionWith(place.Next));
        var endings = places.Where(place => place.MayEnd)
            .SelectMany(place => place.Production.Symbols, (place, outer) => (Inner: place.Child.Symbol, Outer: outer))
            .Where(ending => ending.Inner != ending.Outer).Distinct().ToList();
        for (var size = -1; size != Size();)
        {
            size = Size();
            endings.ForEach(ending => follow[ending.Inner].UnionWith(follow[ending.Outer]));
        }

        return follow;

        int Size() => follow.Values.Sum(set => set.Count);
    }
}
