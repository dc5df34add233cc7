using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Printing;

/// <summary>Where a literal, a token or a child stands in its production's syntax string.</summary>
/// <param name="Production">The production.</param>
/// <param name="Part">What stands there.</param>
/// <param name="MayStart">Whether all before it may be empty.</param>
/// <param name="MayEnd">Whether all after it may be empty.</param>
/// <param name="Next">The terminals that may follow it inside the production.</param>
internal sealed record Position(PrintProduction Production, Part Part, bool MayStart, bool MayEnd, HashSet<int> Next)
{
    public bool IsChild => Part is Part.Reference { Parameter.IsChild: true };

    /// <summary>The parameter, if it is a child's.</summary>
    public Parameter Child => Part.Parameters[0];

    public static IEnumerable<Position> In(PrintProduction production, FirstSets sets)
    {
        return Within(production.Parts, mayStart: true, after: []);

        IEnumerable<Position> Within(Part[] parts, bool mayStart, Part[] after)
        {
            for (var i = 0; i < parts.Length; i++)
            {
                Part[] rest = [.. parts.Skip(i + 1), .. after];
                var positions = parts[i] switch
                {
                    Part.Literal or Part.Reference => [At(parts[i], mayStart, rest)],
                    Part.Optional optional => Within(optional.Body, mayStart, rest),
                    Part.Repetition list => WithinList(list, mayStart, [new Part.Optional([.. list.Separator, .. list.Body]), .. rest]),
                    Part.Choice choice => choice.Alternatives.SelectMany(alternative => Within(alternative, mayStart, rest)),
                    _ => [],
                };
                foreach (var position in positions)
                {
                    yield return position;
                }

                mayStart = mayStart && sets.AddFirst(parts[i], []);
            }
        }

        IEnumerable<Position> WithinList(Part.Repetition list, bool mayStart, Part[] afterItem) =>
            Within(list.Body, mayStart, afterItem).Concat(Within(list.Separator, mayStart: false, [.. list.Body, .. afterItem]));

        Position At(Part part, bool mayStart, Part[] rest)
        {
            HashSet<int> next = [];
            return new(production, part, mayStart, sets.AddFirst(rest, next), next);
        }
    }
}
