namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The finest partition of one tree's attributes into regions that no rule joins, assigned to tasks. Each production's parts come
/// from its table; union and find glues a child's to its parent's. That is exact, where a table of whole subtrees can grow exponentially.
/// </summary>
internal sealed class RegionMap
{
    private const int MostTasks = 64;

    private readonly List<TaskMap> taskMaps = [];
    private readonly List<int> leaders = [];
    private readonly List<long> weights = [];
    private int taskCount;

    public byte[] TaskOf { get; private set; } = [];

    /// <summary>Null if the tree has nearly all its rules in one region, or can't be mapped.</summary>
    public static RegionMap? Of(IScheduledNode root, int symbol, int threads, Walk walk)
    {
        var map = new RegionMap { taskCount = Math.Min(threads, MostTasks) };
        var isUseful = map.FindRegions(root, symbol, walk) && map.AssignTasks();

        // Either way the nodes are stamped, which is how shared ones were noticed. Ordinary visits must find them not yet entered.
        foreach (var taskMap in isUseful ? [] : map.taskMaps)
        {
            taskMap.Node?.State = 0;
        }

        return isUseful ? map : null;
    }

    public void Evaluate(Walk walk, Action<Walk, TaskMap> visits)
    {
        var root = taskMaps[0];
        Stack<Fork<int>> forks = [];
        for (walk.TaskNumber = taskCount - 1; walk.TaskNumber > 0; walk.TaskNumber--)
        {
            var region = walk.TaskNumber;
            if (root.HasWorkFor(walk))
            {
                forks.Push(walk.Fork(task =>
                {
                    task.TaskNumber = region;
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

        for (var i = taskMaps.Count - 1; i >= 0; i--)
        {
            taskMaps[i].Node?.State = walk.Finished;
        }
    }

    private bool FindRegions(IScheduledNode root, int rootSymbol, Walk walk)
    {
        List<ChildEntry> found = [];
        var pending = new Stack<PendingNode>([new(root, rootSymbol, null, 0, 0, null)]);
        while (pending.Count > 0)
        {
            walk.ThrowIfStopped();
            var next = pending.Pop();
            var table = (next.Node as IPartitionedNode)?.RegionsAs(next.Symbol);
            if (table is null || next.Node is not IScheduledNode node || node.State >= walk.Stamp)
            {
                return false;
            }

            node.State = walk.Stamp;
            var taskMap = Add(next.Parent, next.Index, node, table.Weights, table.Children.Length);
            for (var slot = 0; slot < next.PartsAbove?.Length; slot++)
            {
                Unite(next.FirstAbove + next.PartsAbove[slot], taskMap.FirstPart + table.Own[slot]);
            }

            found.Clear();
            ChildEntry.PushAll(node, found);
            foreach (var entry in found)
            {
                var index = IndexOf(entry.Name, table);
                var holder = entry.Index < 0 ? taskMap : taskMap.Children[index] ?? Add(taskMap, index, null, [], entry.Index + 1);
                var (_, symbol, parts) = table.Children[index];
                pending.Push(new(entry.Node, symbol, holder, entry.Index < 0 ? index : entry.Index, taskMap.FirstPart, parts));
            }
        }

        return true;

        static int IndexOf(string name, RegionTable table)
        {
            var index = 0;
            while (table.Children[index].Name != name)
            {
                index++;
            }

            return index;
        }
    }

    private TaskMap Add(TaskMap? parent, int index, IScheduledNode? node, int[] parts, int childCount)
    {
        var taskMap = new TaskMap(this, parent, node, leaders.Count, parts.Length, childCount);
        parent?.Children[index] = taskMap;
        taskMaps.Add(taskMap);
        foreach (var weight in parts)
        {
            leaders.Add(leaders.Count);
            weights.Add(weight);
        }

        return taskMap;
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

    /// <summary>
    /// Large regions go to the task with least to do. Small ones fill up one task after another, which keeps neighbours together.
    /// </summary>
    private bool AssignTasks()
    {
        var total = weights.Sum();
        var (loads, large) = (new long[taskCount], total / (16 * taskCount));
        TaskOf = new byte[leaders.Count];
        var largeRegions = Enumerable.Range(0, leaders.Count).Where(part => weights[part] > large);
        foreach (var region in largeRegions.OrderByDescending(part => weights[part]))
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
        for (var i = taskMaps.Count - 1; i >= 0; i--)
        {
            var taskMap = taskMaps[i];
            for (var part = 0; part < taskMap.PartCount; part++)
            {
                taskMap.Tasks |= 1UL << TaskOf[taskMap.FirstPart + part];
            }

            taskMap.Parent?.Tasks |= taskMap.Tasks;
        }
    }

    /// <summary>A node yet to be mapped, where its map belongs, and the parts that its slots have in its parent.</summary>
    private readonly record struct PendingNode(INode Node, int Symbol, TaskMap? Parent, int Index, int FirstAbove, int[]? PartsAbove);
}
