using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// <see cref="Copiers"/> for an incremental tree. The nodes near the root remember the arguments that pass them, so that a change
/// can stop there. Those further down send their readers straight up, or a long chain would take quadratic memory.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class RecordedCopiers
{
    private const byte LastRememberingLevel = 32;

    /// <summary>The node at or above this one that is to be asked.</summary>
    public static T Topmost<T>(T node, T? known)
        where T : class, ICopier<T> => IsNearRoot((IRecordedNode)node) ? node : Shortcut<T>.Of(node, known);

    /// <summary>A node's parent, if it copies the attribute to that node.</summary>
    public static T? Above<T>(ref RecordedLinks links)
        where T : class, ICopier<T> => Copiers.Above<T>(links.Above, links.Child);

    /// <summary>Either answer gives the right values, so the level needn't follow edits.</summary>
    private static bool IsNearRoot(IRecordedNode node)
    {
        ref var links = ref node.Links;
        if (links.Level == 0)
        {
            var (level, above) = (1, links.Above as IRecordedNode);
            for (; above is { Links.Level: 0 } && level <= LastRememberingLevel; above = above.Links.Above as IRecordedNode)
            {
                level++;
            }

            links.Level = (byte)Math.Min(level + (above?.Links.Level ?? 0), LastRememberingLevel + 1);
        }

        return links.Level <= LastRememberingLevel;
    }

    /// <summary>An inherited attribute of one node, so that it is found again when that node or one above it moves.</summary>
    private sealed class Shortcut<T>() : TypedMemo<ValueTuple, T>("the source of a copy")
        where T : class, ICopier<T>
    {
        private byte state;
        private int vertex;

        public static T Of(T copier, T? known)
        {
            var node = (IRecordedNode)copier;
            var shortcut = known is null ? null : (node.LinkedTree as RecordedTree)?.Find<Shortcut<T>>(node);
            return (shortcut ?? new() { IsInherited = true, AreSame = ReferenceEquals }).Demand(node, default);
        }

        internal override ref byte StateOf(scoped in AttributeInstance instance) => ref state;

        internal override ref int VertexOf(scoped in AttributeInstance instance) => ref vertex;

        internal override ref T ValueOf(scoped in AttributeInstance instance) => ref ((T)instance.Node).Topmost!;

        internal override T RunRule(in AttributeInstance instance) =>
            ((T)instance.Node).Above is { } above ? Topmost(above, above.Topmost) : (T)instance.Node;

        private protected override AttributeInstance Find(IDemandNode node, ValueTuple key) => new(this, node);
    }
}
