namespace AttributeGrammars.CompilerServices;

/// <summary>The children and parts of an incremental node, in order, with nothing allocated. Nulls are left out.</summary>
internal struct HeldNodes(INode parent)
{
    private const int ItemsAhead = 12;

    private readonly ChildDescriptor[] members = parent.Describe().ChildList;
    private int nextMember;
    private object?[]? array;
    private IReadOnlyList<object?>? list;
    private int nextElement;
    private int count;

    public IIncrementalNode Current { get; private set; } = null!;

    public readonly HeldNodes GetEnumerator() => this;

    public bool MoveNext()
    {
        while (nextElement < count || nextMember < members.Length)
        {
            var value = nextElement == count ? NextMember() : array is not null ? array[nextElement++] : NextOfList(list!);
            if (value is IIncrementalNode node)
            {
                Current = node;
                return true;
            }
        }

        return false;
    }

    private object? NextOfList(IReadOnlyList<object?> elements)
    {
        Prefetch.Object(elements[Math.Min(nextElement + ItemsAhead, count - 1)]);
        return elements[nextElement++];
    }

    /// <summary>Null for a list, whose elements come next.</summary>
    private object? NextMember()
    {
        var member = members[nextMember++];
        var value = member.Role == ChildRole.Computed ? null : parent.ValueAt(member.Number);
        if (!member.IsList)
        {
            return value;
        }

        (array, list) = (value as object?[], value as IReadOnlyList<object?>);
        (nextElement, count) = (0, list?.Count ?? 0);
        return null;
    }
}
