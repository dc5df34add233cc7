namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The finest partition of one tree's attributes into regions that no rule joins, dealt out to tasks. Each production's parts come
/// from its table; union and find glues a child's to its parent's. That is exact, where a table of whole subtrees can grow exponentially.
/// </summary>
internal sealed class RegionMap
{
    private const int MostTasks = 64;

    private readonly List<TaskMap> patches = [];
    private readonly List<int> leaders = [];
    private readonly List<long> weights = [];
    private int taskCount;

    public byte[] TaskOf { get; private set; } = [];

    /// <summary>Null if the tree has nearly all its rules in one region, or can't be mapped.</summary>
    public static RegionMap? Of(IPartitionedNode root, int symbol, int threads, Walk walk)
    {
        var map = new RegionMap { taskCount = Math.Min(threads, MostTasks) };
        var isUseful = map.Survey(root, symbol, walk) && map.Deal();

        // Either way the nodes are stamped, which is how shared ones were noticed. Ordinary visits must find them not yet entered.
        foreach (var patch in isUseful ? [] : map.patches)
        {
            patch.Node?.State = 0;
        }

        return isUseful ? map : null;
    }

    public void Evaluate(Walk walk, Action<Walk, TaskMap> visits)
    {
        var root = patches[0];
        Stack<Fork<int>> forks = [];
        for (walk.Region = taskCount - 1; walk.Region > 0; walk.Region--)
        {
            var region = walk.Region;
            if (root.HasWorkFor(walk))
            {
                forks.Push(walk.Fork(task =>
                {
                    task.Region = region;
                    visits(task, root);
                    return region;
                }));
            }
        }

        visits(walk, root);
        while (forks.Count > 0)
        {
            forks.Pop().Join();
        }

        for (var i = patches.Count - 1; i >= 0; i--)
        {
            patches[i].Node?.State = walk.Finished;
        }
    }

    private bool Survey(IPartitionedNode root, int rootSymbol, Walk walk)
    {
        var found = new ChildList();
        var pending = new Stack<(INode Node, int Symbol, TaskMap? Parent, int Place, int FirstAbove, int[]? PartsAbove)>([(root, rootSymbol, null, 0, 0, null)]);
        while (pending.Count > 0)
        {
            walk.ThrowIfStopped();
            var next = pending.Pop();
            if (next.Node is not IPartitionedNode node || node.State >= walk.Stamp || node.RegionsAs(next.Symbol) is not { } table)
            {
                return false;
            }

            node.State = walk.Stamp;
            var patch = Add(next.Parent, next.Place, node, table.Weights, table.Children.Length);
            for (var slot = 0; slot < next.PartsAbove?.Length; slot++)
            {
                Unite(next.FirstAbove + next.PartsAbove[slot], patch.FirstPart + table.Own[slot]);
            }

            found.Entries.Clear();
            node.AddChildren(found);
            for (var i = found.Entries.Count - 1; i >= 0; i--)
            {
                var entry = found.Entries[i];
                var place = PlaceOf(entry.Name, table);
                var holder = entry.Index < 0 ? patch : patch.Children[place] ?? Add(patch, place, null, [], entry.Index + 1);
                pending.Push((entry.Node, table.Children[place].Symbol, holder, entry.Index < 0 ? place : entry.Index, patch.FirstPart, table.Children[place].Parts));
            }
        }

        return true;

        static int PlaceOf(string name, RegionTable table)
        {
            var place = 0;
            while (table.Children[place].Name != name)
            {
                place++;
            }

            return place;
        }
    }

    private TaskMap Add(TaskMap? parent, int place, IScheduledNode? node, int[] parts, int childCount)
    {
        var patch = new TaskMap(this, parent, node, leaders.Count, parts.Length, childCount);
        parent?.Children[place] = patch;
        patches.Add(patch);
        foreach (var weight in parts)
        {
            leaders.Add(leaders.Count);
            weights.Add(weight);
        }

        return patch;
    }

    private int Find(int part)
    {
        while (leaders[part] != part)
        {
            part = leaders[part] = leaders[leaders[part]];
        }

        return part;
    }

    /// <summary>The earliest part leads, so a region's leader comes before its other parts.</summary>
    private void Unite(int one, int other)
    {
        (one, other) = (Find(one), Find(other));
        if (one != other)
        {
            var (leader, follower) = (Math.Min(one, other), Math.Max(one, other));
            (leaders[follower], weights[leader], weights[follower]) = (leader, weights[leader] + weights[follower], 0);
        }
    }

    /// <summary>Large regions go to the task with least to do. Small ones fill up one task after another, which keeps neighbours together.</summary>
    private bool Deal()
    {
        var total = weights.Sum();
        var (loads, large) = (new long[taskCount], total / (16 * taskCount));
        TaskOf = new byte[leaders.Count];
        foreach (var region in Enumerable.Range(0, leaders.Count).Where(part => weights[part] > large).OrderByDescending(part => weights[part]))
        {
            loads[TaskOf[region] = (byte)Array.IndexOf(loads, loads.Min())] += weights[region];
        }

        for (int part = 0, filling = 0; part < leaders.Count; part++)
        {
            if (leaders[part] != part)
            {
                TaskOf[part] = TaskOf[leaders[part]];
            }
            else if (weights[part] <= large)
            {
                while (filling < taskCount - 1 && loads[filling] * taskCount >= total)
                {
                    filling++;
                }

                loads[TaskOf[part] = (byte)filling] += weights[part];
            }
        }

        MarkSubtrees();
        return total > 0 && loads.Max() * 5 <= total * 4;
    }

    private void MarkSubtrees()
    {
        for (var i = patches.Count - 1; i >= 0; i--)
        {
            var patch = patches[i];
            for (var part = 0; part < patch.PartCount; part++)
            {
                patch.Tasks |= 1UL << TaskOf[patch.FirstPart + part];
            }

            patch.Parent?.Tasks |= patch.Tasks;
        }
    }
}
