using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Makes unevaluated copies.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TreeCopier
{
    /// <summary>Makes a field-by-field clone forget the evaluation that its original took part in, and returns it.</summary>
    public static object Unevaluated(object clone)
    {
        (clone as IIncrementalNode)?.Place = default;
        if (clone is IScheduledNode scheduled)
        {
            scheduled.State = 0;
        }
        else if (clone is IDemandNode lazy)
        {
            lazy.LinkedTree = null;
            lazy.Forget();
            (lazy as IRecordedNode)?.Links = default;
        }

        return clone;
    }

    /// <summary>Rebuilds each node around the copies of its children, from the leaves up.</summary>
    internal static INode Copy(INode root)
    {
        List<INode> copies = [];
        var children = new NewChildren(copies);
        var ancestors = new HashSet<INode>(NodeIdentity.Instance);
        var starts = new Stack<int>();
        Traversal.Run(root, Enter, Leave);
        return copies[0];

        bool Enter(ChildEntry entry)
        {
            if (entry.Role == ChildRole.Computed)
            {
                return false;
            }

            starts.Push(copies.Count);
            return ancestors.Add(entry.Node) ? true : throw Failures.ContainsItself(entry.Node);
        }

        void Leave(INode node)
        {
            ancestors.Remove(node);
            children.Rebuild(node, starts.Pop());
        }
    }
}
