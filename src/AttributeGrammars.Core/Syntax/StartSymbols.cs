using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Notation;

namespace AttributeGrammars.Core.Syntax;

/// <summary>Chooses the types that get a parser.</summary>
internal static class StartSymbols
{
    /// <summary>
    /// Those marked [Grammar]; if none is, the outermost nonterminals: those that are inside nothing but what is also inside them.
    /// </summary>
    public static List<SyntaxType> Of(IReadOnlyList<SyntaxType> types, HashSet<string> marked)
    {
        var byId = types.ToDictionary(type => type.Id);
        var written = types.Where(type => type.Syntax.Text is not null).ToList();
        if (written.Count == 0)
        {
            return [];
        }

        if (marked.Count > 0)
        {
            var readable = written.SelectMany(type => Lineage(type.Id)).Where(marked.Contains).Distinct().ToList();
            return [.. types.Where(type => readable.Count > 0 ? readable.Contains(type.Id) : marked.Contains(type.Id))];
        }

        var children = written.ToLookup(type => Lineage(type.Id)[^1], ChildrenOf);
        var inside = children.ToDictionary(root => root.Key, root => Inside(root.Key));
        return [.. types.Where(type => inside.ContainsKey(type.Id) && IsOutermost(type.Id))];

        bool IsOutermost(string root) => inside.All(other => !other.Value.Contains(root) || inside[root].Contains(other.Key));

        IEnumerable<string> ChildrenOf(SyntaxType type) =>
            type.Parameters.Select(parameter => parameter.Given.Node).OfType<string>().Where(byId.ContainsKey);

        List<string> Lineage(string id) => byId[id].Base is { } above && byId.ContainsKey(above) ? [id, .. Lineage(above)] : [id];

        HashSet<string> Inside(string root)
        {
            var found = new Numbering<string>();
            for (var i = found.Of(root); i < found.Count; i++)
            {
                foreach (var child in children[found[i]].SelectMany(ids => ids))
                {
                    found.Of(Lineage(child)[^1]);
                }
            }

            return [.. found.Items];
        }
    }
}
