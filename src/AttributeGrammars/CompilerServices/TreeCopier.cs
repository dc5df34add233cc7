using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Hands a node the copies of its children, in the order in which it listed them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TreeCopier
{
    private readonly List<INode> copies = [];
    private int next;

    private TreeCopier()
    {
    }

    /// <summary>The copy of a child, or null for null.</summary>
    public T? Of<T>(T? original)
        where T : class => original is INode ? (T)copies[next++] : original;

    /// <summary>The copies of a list's elements.</summary>
    public T[] OfEach<T>(IReadOnlyList<T> originals)
        where T : class => [.. originals.Select(original => Of(original)!)];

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
            var copy = node.Copy(copier);
            copier.copies.RemoveRange(start, copier.copies.Count - start);
            copier.copies.Add(copy);
        }
    }
}
