using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>The place of a computed child, on demand.</summary>
/// <param name="parent">The node that computes it.</param>
/// <param name="child">Its position in the parent's production.</param>
/// <param name="name">Its production and name.</param>
/// <param name="outer">The parent's <see cref="Linker.Nesting"/>.</param>
/// <param name="scope">Its <see cref="Linker.Scope"/>, in a grammar that needs one.</param>
/// <param name="maxDepth">The grammar's <see cref="GrammarAttribute.MaxExpansionDepth"/>.</param>
/// <param name="maxNodes">Its <see cref="GrammarAttribute.MaxExpansionNodes"/>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Expansion(
    IDemandNode parent, int child, string name, Nesting? outer, AddressScope? scope, int maxDepth, int maxNodes)
{
    /// <summary>Links a child, which is null if it is absent, and returns it.</summary>
    public T Link<T>(T node)
        where T : class, IDemandNode?
    {
        Link(node, index: 0);
        return node!;
    }

    /// <summary>Links each element of a computed list, and returns the list.</summary>
    public TList LinkEach<TList>(TList list)
        where TList : IReadOnlyList<IDemandNode>
    {
        if (EqualityComparer<TList>.Default.Equals(list, default!))
        {
            throw Failures.Null(parent, name);
        }

        for (var i = 0; i < list.Count; i++)
        {
            Link(Failures.Present(list[i], parent, name, i), i);
        }

        return list;
    }

    /// <summary>Adds the child for one more list of arguments to those that the parent has, links it, and returns it.</summary>
    public T LinkNext<T>(T node, ref List<T>? children)
        where T : class, IDemandNode?
    {
        if (node is not null)
        {
            Link(node, children?.Count ?? 0);
            (children ??= []).Add(node);
        }

        return node!;
    }

    /// <summary>The parts of a node join the tree only when its computed children are read. This reads them.</summary>
    internal static void ComputeAll(IDemandNode owner)
    {
        var descriptor = owner.Describe();
        foreach (var computed in descriptor.ChildList.Where(static each => each.Role == ChildRole.Computed))
        {
            owner.ComputeAt(descriptor.AttributeList.FindIndex(attribute => SlotKey.NameOf(attribute.Key) == computed.Name));
        }
    }

    private void Link(IDemandNode? node, int index)
    {
        var solver = DemandContext.Current.Solver;
        if (node is null || solver?.IsPresentValue(node) == true)
        {
            return;
        }

        var nesting = new Nesting(outer);
        if (nesting.Depth > maxDepth)
        {
            throw Failures.EndlessExpansion(parent, name, maxDepth);
        }

        var nodes = parent.LinkedTree!.LinkComputed(node, parent, child, index, nesting, scope);
        solver?.NoteExpansion();
        scope?.NoteChild(parent, node);
        nesting.Count(nodes, parent, name, maxNodes);
    }
}
