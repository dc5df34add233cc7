using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Hands a node the copies of its children, in the order in which it listed them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TreeCopier
{
    private readonly List<INode> copies = [];
    private INode? original;
    private int next;

    private TreeCopier()
    {
    }

    /// <summary>The copy of a child, or null for null.</summary>
    public T? Of<T>(T? child)
        where T : class => child is INode ? (T)copies[next++] : child;

    /// <summary>The copies of a list's elements.</summary>
    public T[] OfEach<T>(IReadOnlyList<T> originals)
        where T : class => [.. originals.Select(child => Of(child)!)];

    /// <summary>The copy of a node that is a child of the one being copied; otherwise null.</summary>
    public T? Own<T>(T? held)
        where T : class => held is null ? null : OwnAmong([held])?[0];

    /// <summary>The items with each child of the node being copied replaced by its copy; null if there is none among them.</summary>
    public T[]? OwnAmong<T>(IEnumerable<T>? held)
        where T : class
    {
        var list = new ChildList();
        original!.AddChildren(list);
        List<INode> children = [.. list.Entries.Where(entry => entry.Role != ChildRole.Computed).Select(entry => entry.Node)];
        var items = ReplaceEach(held, children, copies.GetRange(copies.Count - children.Count, children.Count));
        return items is null || items.Zip(held!, ReferenceEquals).All(isSame => isSame) ? null : items;
    }

    /// <summary>Makes a field-by-field clone forget the evaluation that its original took part in, and returns it.</summary>
    public static object Unevaluated(object clone)
    {
        if (clone is IScheduledNode scheduled)
        {
            scheduled.State = 0;
        }
        else if (clone is IDemandNode lazy)
        {
            lazy.LinkedTree = null;
            lazy.Forget();
        }

        return clone;
    }

    /// <summary>What a twin's field must hold: the child's copy where the original's holds the child, else the same.</summary>
    public static T? Replace<T>(T? held, object? child, object? copy)
        where T : class => ReferenceEquals(held, child) ? (T?)copy : held;

    /// <summary>The same for each item of a list.</summary>
    public static T[]? ReplaceEach<T>(IEnumerable<T>? held, IReadOnlyList<object> children, IReadOnlyList<object> copies)
        where T : class
    {
        var items = held?.ToArray();
        ILookup<INode, object>? copiesOf = null;
        for (var i = 0; i < items?.Length; i++)
        {
            if (i < children.Count && ReferenceEquals(items[i], children[i]))
            {
                items[i] = (T)copies[i];
            }
            else if (items[i] is INode node)
            {
                var positions = Enumerable.Range(0, children.Count);
                copiesOf ??= positions.ToLookup(at => (INode)children[at], at => copies[at], NodeIdentity.Instance);
                items[i] = (T?)copiesOf[node].FirstOrDefault() ?? items[i];
            }
        }

        return items;
    }

    /// <summary>Throws unless a twin's constructor has kept the copy of a child, or those of a list, as it got them.</summary>
    public static void Check(INode twin, string name, object? copies)
    {
        var children = new ChildList();
        twin.AddChildren(children);
        var given = copies is INode one ? [one] : (copies as IEnumerable<object> ?? []).OfType<INode>();
        if (!children.Entries.Where(entry => entry.Name == name).Select(entry => entry.Node).SequenceEqual(given, NodeIdentity.Instance))
        {
            throw Failures.NotCopyable(twin, $"its constructor or its getter changes {name}");
        }
    }

    internal static INode Copy(INode root)
    {
        var copier = new TreeCopier();
        var ancestors = new HashSet<INode>(NodeIdentity.Instance);
        var starts = new Stack<int>();
        Traversal.Run(root, Enter, Leave);
        return copier.copies[0];

        bool Enter(ChildEntry entry)
        {
            if (entry.Role == ChildRole.Computed)
            {
                return false;
            }

            starts.Push(copier.copies.Count);
            return ancestors.Add(entry.Node) ? true : throw Failures.ContainsItself(entry.Node);
        }

        void Leave(INode node)
        {
            ancestors.Remove(node);
            var start = copier.next = starts.Pop();
            copier.original = node;
            var copy = node.Copy(copier);
            copier.copies.RemoveRange(start, copier.copies.Count - start);
            copier.copies.Add(copy);
        }
    }
}
