using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Links computed children that come several to an attribute. The parameters are those of <see cref="Linker.Expand"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ComputedChildren
{
    /// <summary>Links each element of a computed list, and returns the list.</summary>
    public static TList ExpandEach<TList>(IDemandNode parent, TList list, int child, string name, int depth, int limit, AddressScope? scope)
        where TList : IReadOnlyList<IDemandNode>
    {
        if (EqualityComparer<TList>.Default.Equals(list, default!))
        {
            throw Failures.Null(parent, name);
        }

        for (var i = 0; i < list.Count; i++)
        {
            Linker.Expand(parent, Failures.Present(list[i], parent, name, i), child, name, depth, limit, scope, i);
        }

        return list;
    }

    /// <summary>Adds the child for one more list of arguments to those that the parent has, links it, and returns it.</summary>
    public static T ExpandNext<T>(
        IDemandNode parent, T node, int child, string name, int depth, int limit, AddressScope? scope, ref List<T>? children)
        where T : class, IDemandNode?
    {
        if (node is not null)
        {
            Linker.Expand(parent, node, child, name, depth, limit, scope, children?.Count ?? 0);
            (children ??= []).Add(node);
        }

        return node!;
    }
}
