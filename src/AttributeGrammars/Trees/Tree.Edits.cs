using AttributeGrammars.CompilerServices;

namespace AttributeGrammars;

// What only the nodes of an incremental grammar can do.
public static partial class Tree
{
    /// <summary>The node that holds another, under the root that was last read, evaluated or edited. Rules may call this.</summary>
    /// <param name="node">A node of a grammar with <see cref="GrammarAttribute.Incremental"/>.</param>
    /// <returns>Null for a root, and for a node of a tree that was never read, evaluated or edited.</returns>
    /// <exception cref="ArgumentException"><paramref name="node"/> is not a node of such a grammar.</exception>
    public static object? Parent(object node)
    {
        var child = Incremental(node);
        if (!Observations.AreWanted)
        {
            Places.Link(Places.TopOf(child));
            return Places.ParentOf(child);
        }

        Observations.LinkAll();
        var parent = Places.ParentOf(child);
        Observations.Note(new ParentObservation(child, parent));
        return parent;
    }

    /// <summary>Says that a node's own values, children or lists have changed in place. The next read runs what that reaches.</summary>
    /// <param name="node">A node of a grammar with <see cref="GrammarAttribute.Incremental"/>.</param>
    /// <exception cref="ArgumentException"><paramref name="node"/> is not a node of such a grammar.</exception>
    /// <exception cref="EvaluationException">The caller is a rule.</exception>
    public static void Invalidate(object node)
    {
        var changed = Incremental(node);
        if (Observations.AreWanted)
        {
            throw new EvaluationException(node, "A rule can't call Tree.Invalidate. Change the node before or after reading attributes.");
        }

        Places.Invalidate(changed);
    }

    private static IIncrementalNode Incremental(object node) => Require.Node(node) as IIncrementalNode ?? throw new ArgumentException(
        $"The grammar of {Failures.NameOf(node)} keeps no parents. Set Incremental = true in [Grammar].", nameof(node));
}
