using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Hands a node that is being rebuilt the nodes that replace its children and parts, in its descriptor's order.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NewChildren
{
    private readonly List<INode> nodes;
    private INode? original;
    private int start;
    private int next;

    /// <param name="nodes">A stack of new nodes.</param>
    internal NewChildren(List<INode> nodes) => this.nodes = nodes;

    /// <summary>The parameter that is blamed for a node which doesn't fit its place.</summary>
    internal string? Source { get; init; }

    /// <summary>What replaces the next child, or null for null.</summary>
    public T? For<T>(T? child)
        where T : class => child is INode ? nodes[next++] as T ?? throw Misfit(typeof(T)) : child;

    /// <summary>What replaces the elements of the next list.</summary>
    public T[] ForEach<T>(IReadOnlyList<T> children)
        where T : class => [.. children.Select(child => For(child)!)];

    /// <summary>What replaces a node, if that is a child of the one being rebuilt; otherwise null.</summary>
    public T? Own<T>(T? held)
        where T : class => held is null ? null : OwnAmong([held])?[0];

    /// <summary>The items with each child of the node being rebuilt replaced; null if there is none among them.</summary>
    public T[]? OwnAmong<T>(IEnumerable<T>? held)
        where T : class
    {
        var old = ChildEntry.AllOf(original!).Where(entry => entry.Role != ChildRole.Computed).Select(entry => entry.Node);
        var items = ReplaceEach(held, [.. old], nodes.GetRange(start, nodes.Count - start));
        return items is null || items.Zip(held!, ReferenceEquals).All(isSame => isSame) ? null : items;
    }

    /// <summary>What a twin's field must hold: the child's copy where the original's holds the child, else the same.</summary>
    public static T? Replace<T>(T? held, object? child, object? copy)
        where T : class => ReferenceEquals(held, child) ? (T?)copy : held;

    /// <summary>The same for each item of a list.</summary>
    public static T[]? ReplaceEach<T>(IEnumerable<T>? held, IReadOnlyList<object> children, IReadOnlyList<object> copies)
        where T : class
    {
        var items = held?.ToArray();
        ILookup<object, object>? copiesOf = null;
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
        var kept = ChildEntry.AllOf(twin).Where(entry => entry.Name == name).Select(entry => entry.Node);
        var given = copies is INode one ? [one] : (copies as IEnumerable<object> ?? []).OfType<INode>();
        if (!kept.SequenceEqual(given, NodeIdentity.Instance))
        {
            throw Failures.NotCopyable(twin, $"its constructor or its getter changes {name}");
        }
    }

    /// <summary>Rebuilds a node around the stack's nodes from this position on, and puts the twin in their place.</summary>
    internal void Rebuild(INode node, int first)
    {
        (original, start, next) = (node, first, first);
        var twin = node.Rebuild(this);
        if (RepairedNodes.Contains(node))
        {
            RepairedNodes.Add(twin);
        }

        nodes.RemoveRange(first, nodes.Count - first);
        nodes.Add(twin);
    }

    private ArgumentException Misfit(Type wanted)
    {
        var place = ChildEntry.AllOf(original!).Where(entry => entry.Role != ChildRole.Computed).ElementAt(next - 1 - start);
        return new(
            $"A {Failures.NameOf(nodes[next - 1])} doesn't fit {Failures.NameOf(original!)}.{place.Name}, which holds a {wanted.Name}.",
            Source);
    }
}
