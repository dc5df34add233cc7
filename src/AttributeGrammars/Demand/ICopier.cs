using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>A node that hands one inherited attribute with parameters to some of its children as it is.</summary>
/// <typeparam name="TSelf">The interface for that attribute.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ICopier<TSelf>
    where TSelf : class, ICopier<TSelf>
{
    /// <summary>The parent, if that copies the attribute to this node too.</summary>
    TSelf? Above { get; }

    /// <summary>The field for <see cref="Copiers.Topmost"/>, which is null until that is known.</summary>
    ref TSelf? Topmost { get; }

    /// <summary>Whether the child at this position gets a copy.</summary>
    bool CopiesTo(int child);
}

/// <summary>Lets a read skip a run of copies. Otherwise each node on the way would remember every argument that passes it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Copiers
{
    /// <summary>The node at or above this one whose own value is not a copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Topmost<T>(T node, T? known)
        where T : class, ICopier<T> => known ?? Search(node);

    /// <summary>A node's parent, if it copies the attribute to that child.</summary>
    public static T? Above<T>(object? parent, int child)
        where T : class, ICopier<T> => parent is T copier && copier.CopiesTo(child) ? copier : null;

    private static T Search<T>(T start)
        where T : class, ICopier<T>
    {
        var last = start;
        while (last.Topmost is null && last.Above is { } above)
        {
            last = above;
        }

        var topmost = last.Topmost ?? last;
        for (var node = start; node is { Topmost: null }; node = node.Above)
        {
            node.Topmost = topmost;
        }

        return topmost;
    }
}
