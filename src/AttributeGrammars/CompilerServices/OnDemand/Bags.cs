using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Gathers contributions on demand.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Bags
{
    /// <summary>The bags of a list's elements, joined in order.</summary>
    public static Bag<T>? OfEach<TNode, T>(IReadOnlyList<TNode> nodes, Func<TNode, Bag<T>?> bagOf)
    {
        Bag<T>? all = null;
        for (var i = 0; i < nodes.Count; i++)
        {
            all = Bag.Join(all, bagOf(nodes[i]));
        }

        return all;
    }
}
