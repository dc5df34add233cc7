namespace AttributeGrammars.CompilerServices;

/// <summary>The computed children that a walk is inside of. It is a field of the walk, and must not be used through a copy.</summary>
internal struct OpenExpansions
{
    /// <summary>By level, the size of all that is open down to it.</summary>
    private ExpansionSize[]? sizes;
    private List<ChildEntry>? pending;
    private int depth;

    /// <summary>What a walk on another thread must know to go on from here.</summary>
    public readonly (int Depth, ExpansionSize Size) Innermost => (depth, sizes?[Level] ?? default);

    private readonly int Level => Math.Min(depth, ExpansionSize.LastSeparateDepth);

    public void Reset() => (depth, sizes) = (0, null);

    public void Resume((int Depth, ExpansionSize Size) innermost)
    {
        depth = innermost.Depth;
        if (depth >= ExpansionSize.FirstCountedDepth)
        {
            Sizes()[Level] = innermost.Size;
        }
    }

    /// <summary>The parameters are those of <see cref="Walk.EnterExpansion"/>.</summary>
    public void Enter(object parent, object? children, string name, int maxDepth, int maxNodes)
    {
        if (++depth > maxDepth)
        {
            throw Failures.EndlessExpansion(parent, name, maxDepth);
        }

        // On a later visit nothing is new, and the level keeps its size.
        if (depth >= ExpansionSize.FirstCountedDepth && CountNewNodes(children) is > 0 and var nodes)
        {
            var outer = Sizes()[depth > Level ? Level : Level - 1];
            sizes![Level] = outer.With(nodes, parent, name, maxNodes);
        }
    }

    public void Leave() => depth--;

    private static bool IsNew(object? node) => node is IScheduledNode { State: 0 };

    private ExpansionSize[] Sizes() => sizes ??= new ExpansionSize[ExpansionSize.LastSeparateDepth + 1];

    /// <summary>Marks what it counts, because an expansion may hold all of the parts that the next one is built from.</summary>
    private int CountNewNodes(object? children)
    {
        pending ??= [];
        if (children is INode one)
        {
            pending.Add(new(one, "", -1, ChildRole.Child));
        }
        else if (children is IReadOnlyList<INode> { Count: > 0 } list && (IsNew(list[0]) || IsNew(list[^1])))
        {
            pending.AddRange(list.Select(static element => new ChildEntry(element, "", -1, ChildRole.Child)));
        }

        var count = 0;
        while (pending.Count > 0)
        {
            var entry = pending[^1];
            pending.RemoveAt(pending.Count - 1);
            if (entry is { Role: not ChildRole.Computed, Node: IScheduledNode node }
                && NodeState.Swap(ref node.State, 0, NodeState.Counted))
            {
                count++;
                ChildEntry.PushAll(node, pending);
            }
        }

        return count;
    }
}
