using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Printing;

/// <summary>Where a child stands in its production's syntax string.</summary>
/// <param name="Production">The production.</param>
/// <param name="Child">Its parameter.</param>
/// <param name="MayStart">Whether all before it may be empty.</param>
/// <param name="MayEnd">Whether all after it may be empty.</param>
/// <param name="Next">The terminals that may follow it inside the production.</param>
internal sealed record ChildPlace(PrintProduction Production, Parameter Child, bool MayStart, bool MayEnd, HashSet<int> Next)
{
    public static IEnumerable<ChildPlace> In(PrintProduction production, FirstSets sets)
    {
        return Within(production.Parts, mayStart: true, after: []);

        IEnumerable<ChildPlace> Within(Part[] parts, bool mayStart, Part[] after)
        {
            for (var i = 0; i < parts.Length; i++)
            {
                Part[] rest = [.. parts.Skip(i + 1), .. after];
                var places = parts[i] switch
                {
                    Part.Reference { Parameter: { IsChild: true } child } => [Place(child, mayStart, rest)],
                    Part.Optional optional => Within(optional.Body, mayStart, rest),
                    Part.Repetition list => Within(list.Body, mayStart, [new Part.Optional([.. list.Separator, .. list.Body]), .. rest]),
                    Part.Choice choice => choice.Alternatives.SelectMany(alternative => Within(alternative, mayStart, rest)),
                    _ => [],
                };
                foreach (var place in places)
                {
                    yield return place;
                }

                mayStart = mayStart && sets.AddFirst(parts[i], []);
            }
        }

        ChildPlace Place(Parameter child, bool mayStart, Part[] rest)
        {
            HashSet<int> next = [];
            return new(production, child, mayStart, sets.AddFirst(rest, next), next);
        }
    }
}
