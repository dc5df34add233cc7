using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Receives the nodes that a node holds. Nulls are left out.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ChildList
{
    internal ChildList()
    {
    }

    internal List<ChildEntry> Entries { get; } = [];

    /// <summary>Adds one node.</summary>
    public void Add(string name, object? node, ChildRole role = ChildRole.Child) => Add(name, -1, node, role);

    /// <summary>Adds the elements of a list.</summary>
    public void AddEach(string name, IReadOnlyList<object?>? nodes, ChildRole role = ChildRole.Child)
    {
        for (var i = 0; i < nodes?.Count; i++)
        {
            Add(name, i, nodes[i], role);
        }
    }

    private void Add(string name, int index, object? node, ChildRole role)
    {
        if (node is INode child)
        {
            Entries.Add(new(child, name, index, role));
        }
    }
}

/// <summary>How a node holds another.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum ChildRole
{
    /// <summary>As part of its right-hand side.</summary>
    Child,

    /// <summary>As the value of a higher-order attribute, perhaps from an earlier evaluation.</summary>
    Computed,

    /// <summary>As a terminal, in a production that may build a computed child from it.</summary>
    Part,
}

/// <param name="Node">The node held.</param>
/// <param name="Name">The member that holds it.</param>
/// <param name="Index">Its place in a list, or -1.</param>
/// <param name="Role">How it is held.</param>
internal readonly record struct ChildEntry(INode Node, string Name, int Index, ChildRole Role);
