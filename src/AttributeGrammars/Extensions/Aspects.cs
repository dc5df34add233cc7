using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>How an aspect finds its way through a tree, whichever productions it has.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Aspects
{
    private static int count;

    /// <summary>The node from which this one inherits an attribute.</summary>
    public static IExtensibleNode ParentOf(IExtensibleNode node, string attribute) =>
        node.Parent as IExtensibleNode ?? throw NoParent(node, attribute);

    /// <summary>The node's place in a list, or -1 if its place is elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexIn<TList>(TList list, IExtensibleNode node)
        where TList : IReadOnlyList<IExtensibleNode> =>
        node.Index is var index && index < list.Count && ReferenceEquals(list[index], node) ? index : -1;

    /// <summary>Where a backward chain starts, in any kind of list.</summary>
    public static int LastIndexIn<TList>(TList list)
        where TList : IReadOnlyList<IExtensibleNode> => list.Count - 1;

    /// <summary>The contributions of a node and of those below it, in pre-order, but for those that a nearer collector takes.</summary>
    /// <param name="collector">The node.</param>
    /// <param name="own">Gives what one node contributes.</param>
    public static Bag<T>? Collect<TCollector, T>(IExtensibleNode collector, Func<IExtensibleNode, Bag<T>?> own)
    {
        Bag<T>? all = null;
        List<IExtensibleNode> below = [];
        for (var pending = new Stack<IExtensibleNode>([collector]); pending.Count > 0; below.Clear())
        {
            var node = pending.Pop();
            all = Bag.Join(all, own(node));
            AddSources(node, below);
            for (var i = below.Count - 1; i >= 0; i--)
            {
                if (below[i] is not TCollector)
                {
                    pending.Push(below[i]);
                }
            }
        }

        return all;
    }

    internal static int NewId() => Interlocked.Increment(ref count) - 1;

    private static void AddSources(IExtensibleNode node, List<IExtensibleNode> nodes)
    {
        foreach (var member in node.Describe().ChildList)
        {
            AddAll(member.Role == ChildRole.Child ? node.ValueAt(member.Number) : null, nodes);
        }

        foreach (var computed in node.Contributors())
        {
            AddAll(computed, nodes);
        }
    }

    private static void AddAll(object? held, List<IExtensibleNode> nodes)
    {
        if (held is IExtensibleNode one)
        {
            nodes.Add(one);
        }
        else if (held is IEnumerable<IExtensibleNode> several)
        {
            nodes.AddRange(several);
        }
    }

    private static EvaluationException NoParent(IExtensibleNode node, string attribute) => new(node, node.Parent == Linker.SeveralParents
        ? $"This {Failures.NameOf(node)} stands in two places, so it has no one {attribute}. Put Tree.Copy(…) in one of them."
        : $"{attribute} comes from above, but this {Failures.NameOf(node)} has no parent. "
            + "If it is part of a tree, evaluate the root first. If it is the root, put it below a node for which the aspect has a rule.");
}
