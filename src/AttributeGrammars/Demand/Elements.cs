using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>The loops over a list of children that rules which nobody wrote need.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Elements
{
    /// <summary>The bags of the elements, joined in order.</summary>
    public static Bag<T>? Bags<TNode, T>(IReadOnlyList<TNode> nodes, Func<TNode, Bag<T>?> bagOf)
    {
        Bag<T>? all = null;
        for (var i = 0; i < nodes.Count; i++)
        {
            all = Bag.Join(all, bagOf(nodes[i]));
        }

        return all;
    }

    /// <summary>The index of the last of the first so many elements that matches, or -1.</summary>
    public static int Last<TNode>(IReadOnlyList<TNode> nodes, int count, Func<TNode, bool> matches)
    {
        var index = count - 1;
        while (index >= 0 && !matches(nodes[index]))
        {
            index--;
        }

        return index;
    }
}
