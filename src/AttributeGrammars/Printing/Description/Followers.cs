namespace AttributeGrammars.Printing;

/// <summary>
/// Notes on each literal and token the terminals that can come after it. They are all that a contextual scanner looks for there,
/// so the quote that opens a string may have a space before it, though the one that closes it may not.
/// </summary>
internal static class Followers
{
    public static void Note(List<Position> positions)
    {
        var follow = FollowSets(positions.FindAll(position => position.IsChild));

        // While the parser reads one production, it may still be reading others that start alike.
        var tokens = positions.Where(position => !position.IsChild);
        foreach (var readTogether in tokens.GroupBy(position => (position.Production.Symbols[^1], position.Part.Opening)))
        {
            var ended = readTogether.Where(position => position.MayEnd).SelectMany(position => position.Production.Symbols).Distinct();
            var afterEnd = ended.Where(follow.ContainsKey).SelectMany(symbol => follow[symbol]);
            HashSet<int> followers = [.. readTogether.SelectMany(position => position.Next), .. afterEnd];
            foreach (var position in readTogether)
            {
                position.Part.Followers = followers;
            }
        }
    }

    /// <summary>The FOLLOW set of each symbol that is a child's.</summary>
    private static Dictionary<int, HashSet<int>> FollowSets(List<Position> children)
    {
        var follow = children.GroupBy(position => position.Child.Symbol)
            .ToDictionary(same => same.Key, same => new HashSet<int>(same.SelectMany(position => position.Next)));
        var endings = children.Where(position => position.MayEnd)
            .SelectMany(position => position.Production.Symbols, (position, outer) => (Inner: position.Child.Symbol, Outer: outer))
            .Where(ending => ending.Inner != ending.Outer && follow.ContainsKey(ending.Outer)).Distinct().ToList();
        for (var size = -1; size != Size();)
        {
            size = Size();
            endings.ForEach(ending => follow[ending.Inner].UnionWith(follow[ending.Outer]));
        }

        return follow;

        int Size() => follow.Values.Sum(set => set.Count);
    }
}
