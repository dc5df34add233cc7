using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>Depth-first, left-to-right traversal that needs no call stack.</summary>
internal static class Traversal
{
    /// <param name="root">Where to start.</param>
    /// <param name="enter">Called on reaching a node. Says whether to go below it.</param>
    /// <param name="leave">Called after the children of each node that was entered.</param>
    public static void Run(INode root, Func<ChildEntry, bool> enter, Action<INode>? leave = null)
    {
        List<ChildEntry> pending = [new(root, "", -1, ChildRole.Child)];
        var open = new Stack<int>();
        while (pending.Count > 0)
        {
            var top = pending.Count - 1;
            var entry = pending[top];
            if (open.Count > 0 && open.Peek() == top)
            {
                open.Pop();
                pending.RemoveAt(top);
                leave?.Invoke(entry.Node);
            }
            else if (enter(entry))
            {
                open.Push(top);
                ChildEntry.PushAll(entry.Node, pending);
            }
            else
            {
                pending.RemoveAt(top);
            }
        }
    }
}

/// <summary>Records compare by value, and to any depth; traversals need identity.</summary>
internal sealed class NodeIdentity : IEqualityComparer<object>
{
    public static readonly NodeIdentity Instance = new();

    public new bool Equals(object? x, object? y) => ReferenceEquals(x, y);

    public int GetHashCode(object obj) => RuntimeHelpers.GetHashCode(obj);
}
