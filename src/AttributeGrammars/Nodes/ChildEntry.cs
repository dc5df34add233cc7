namespace AttributeGrammars.CompilerServices;

/// <summary>A node as another holds it.</summary>
/// <param name="Node">The node held.</param>
/// <param name="Name">The member that holds it.</param>
/// <param name="Index">Its place in a list, or -1.</param>
/// <param name="Role">How it is held.</param>
internal readonly record struct ChildEntry(INode Node, string Name, int Index, ChildRole Role)
{
    /// <summary>The nodes that a node holds, in order. Nulls are left out.</summary>
    public static List<ChildEntry> AllOf(INode parent)
    {
        List<ChildEntry> entries = [];
        AddAll(parent, entries);
        return entries;
    }

    /// <summary>The same, at the end of a list.</summary>
    public static void AddAll(INode parent, List<ChildEntry> entries)
    {
        foreach (var member in parent.Describe().ChildList)
        {
            var value = parent.ValueAt(member.Number);
            if (!member.IsList)
            {
                Add(value, member, -1, entries);
                continue;
            }

            var list = (IReadOnlyList<object?>?)value;
            for (var i = 0; i < list?.Count; i++)
            {
                Add(list[i], member, i, entries);
            }
        }
    }

    private static void Add(object? value, ChildDescriptor member, int index, List<ChildEntry> entries)
    {
        if (value is INode node)
        {
            entries.Add(new(node, member.Name, index, member.Role));
        }
    }
}

/// <summary>How a node holds another.</summary>
internal enum ChildRole
{
    /// <summary>As part of its right-hand side.</summary>
    Child,

    /// <summary>As the value of a higher-order attribute, perhaps from an earlier evaluation.</summary>
    Computed,

    /// <summary>As a terminal, in a production that may build a computed child from it.</summary>
    Part,
}
