using System.Collections;
using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Checks a child that the constructor stores in two fields, both of which rules read. Only one of them is evaluated.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class HeldTwice
{
    /// <summary>Throws unless both are one node.</summary>
    /// <param name="other">What the field holds that isn't evaluated.</param>
    /// <param name="child">What is evaluated.</param>
    /// <param name="parent">The node that has both fields.</param>
    /// <param name="name">The child's production and name.</param>
    /// <param name="otherName">The other field's name.</param>
    public static void Same(object? other, object? child, object parent, string name, string otherName)
    {
        if (!ReferenceEquals(other, child))
        {
            throw Differ(parent, name, otherName);
        }
    }

    /// <summary>The same for an optional child, of which a rule reads nothing where it finds null.</summary>
    public static void SameOrAbsent(object? other, object? child, object parent, string name, string otherName) =>
        Same(other ?? child, child, parent, name, otherName);

    /// <summary>Throws unless each of the other nodes is one of the children.</summary>
    public static void Among(IEnumerable? others, IReadOnlyList<object> children, object parent, string name, string otherName)
    {
        if (others is null || children is null || ReferenceEquals(others, children))
        {
            return;
        }

        HashSet<INode>? all = null;
        var index = 0;
        foreach (var other in others)
        {
            var isInPlace = index < children.Count && ReferenceEquals(other, children[index++]);
            if (!isInPlace && other is INode node && !(all ??= new(children.OfType<INode>(), NodeIdentity.Instance)).Contains(node))
            {
                throw Differ(parent, name, otherName);
            }
        }
    }

    /// <summary>Throws unless each of the other nodes is evaluated as a part of the child, or needs nothing from a tree.</summary>
    /// <param name="others">A node or a list of them.</param>
    /// <param name="child">A node or a list of them.</param>
    /// <param name="parent">The node that has both fields.</param>
    /// <param name="name">The child's production and name.</param>
    /// <param name="otherName">The other field's name.</param>
    public static void Within(object? others, object? child, object parent, string name, string otherName)
    {
        var needy = NodesIn(others).Where(node => !node.Describe().NeedsNothing);
        var missing = new HashSet<INode>(needy, NodeIdentity.Instance);
        var seen = new HashSet<INode>(NodeIdentity.Instance);

        // Breadth first, since they lie near the top.
        List<ChildEntry> found = [.. NodesIn(child).Select(node => new ChildEntry(node, name, -1, ChildRole.Child))];
        for (var i = 0; i < found.Count && missing.Count > 0; i++)
        {
            if (found[i].Node is var node && seen.Add(node))
            {
                missing.Remove(node);
                ChildEntry.PushAll(node, found);
            }
        }

        if (missing.Count > 0)
        {
            throw Differ(parent, name, otherName);
        }
    }

    private static IEnumerable<INode> NodesIn(object? value) => value is INode one ? [one] : (value as IEnumerable)?.OfType<INode>() ?? [];

    private static EvaluationException Differ(object parent, string name, string otherName) => new(
        parent,
        $"{name} and {otherName} are one child, as they come from one parameter of the constructor. But they hold different nodes, "
        + $"and a rule reads {otherName}, which isn't evaluated. Change both together, or let the rules read only the first.");
}
