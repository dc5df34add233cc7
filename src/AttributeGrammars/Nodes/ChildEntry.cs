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
        PushAll(parent, entries);
        entries.Reverse();
        return entries;
    }

    /// <summary>Puts the same on a stack, so that the first comes off first.</summary>
    public static void PushAll(INode parent, List<ChildEntry> stack)
    {
        var members = parent.Describe().ChildList;
        for (var at = members.Length - 1; at >= 0; at--)
        {
            var member = members[at];
            var value = parent.ValueAt(member.Number);
            if (!member.IsList)
            {
                Push(value, member, -1, stack);
            }
            else if (value is not (null or MissingValue))
            {
                var list = (IReadOnlyList<object?>)value;
                for (var i = list.Count - 1; i >= 0; i--)
                {
                    Push(list[i], member, i, stack);
                }
            }
        }
    }

    private static void Push(object? value, ChildDescriptor member, int index, List<ChildEntry> stack)
    {
        if (value is INode node)
        {
            stack.Add(new(node, member.Name, index, member.Role));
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
