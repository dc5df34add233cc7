namespace AttributeGrammars.CompilerServices;

/// <summary>Keeps the evaluation of a tree in step with its changes.</summary>
internal static class RootEvaluation
{
    /// <summary>Makes the attributes of all nodes readable, and those of this tree, as far as the root has values to start from.</summary>
    public static void Ensure(INode root)
    {
        if (root is IScheduledNode updated and IIncrementalNode)
        {
            CurrentValues.TryUpdate(updated, flag: 0);
            return;
        }

        if (!root.Describe().NeedsNothing && !HasValues(root) && !(GivenValues.TryEvaluate(root) && HasValues(root)))
        {
            return;
        }

        if (root is IDemandNode lazy)
        {
            DemandContext.Current.Link(lazy, "");
        }
        else if (root is IScheduledNode scheduled)
        {
            Walk.Demand(scheduled, "");
            TakeBackLostNodes(scheduled);
        }
    }

    /// <summary>On demand, the parts of a node join the tree only when its computed children are read.</summary>
    public static void EnsureParts(INode node)
    {
        if (node is IDemandNode { LinkedTree.IsPartial: false } lazy && node.Describe().HasParts)
        {
            Expansion.ComputeAll(lazy);
        }
    }

    /// <summary>Lets a new root take over the inherited values of the old one.</summary>
    /// <returns>The names of those that the old one was given, but that are stored nowhere.</returns>
    public static List<string> HandOver(INode oldRoot, INode newRoot)
    {
        if (ReferenceEquals(oldRoot, newRoot))
        {
            return [];
        }

        var given = newRoot.Describe().NeedsNothing ? null : GivenTo(oldRoot);
        if (newRoot is IIncrementalNode promoted)
        {
            MakeCurrent(promoted, oldRoot);
        }
        else if (given is not null)
        {
            // It may be a node from further down, with the values of that place.
            (newRoot as IDemandNode)?.LinkedTree?.IsStale = true;
            TreeCopier.Unevaluated(newRoot);
        }

        given?.HandTo(newRoot);
        return given?.LackedBy(newRoot) ?? [];
    }

    /// <summary>The inherited values that a root was last given. Null for a node that stands below another. No rule runs.</summary>
    public static GivenValues? GivenToTop(IIncrementalNode? root) =>
        root is null || root.Describe().NeedsNothing || Places.ParentOf(root) is not null ? null : GivenTo(root);

    public static EvaluationException NotStored(INode root, List<string> names) => new(
        root,
        $"This tree must be evaluated again, but the {string.Join(" and ", names)} that its root was given is stored nowhere. "
        + $"Declare the attribute on {Failures.NameOf(root)}, or on a base of it, as [Inherited] and without Keep = false.");

    /// <summary>What replaces a mere subtree is mostly on its way into the larger tree, so it takes no nodes from that yet.</summary>
    private static void MakeCurrent(IIncrementalNode newRoot, INode oldRoot)
    {
        if (!Observations.AreWanted && oldRoot is IIncrementalNode old && Places.ParentOf(old) is null)
        {
            Places.Detach(newRoot);
            Places.Unlink(newRoot);
            Places.Link(newRoot);
        }
    }

    private static bool HasValues(INode node) => node is IDemandNode { LinkedTree.IsPartial: false } or IScheduledNode { HasValues: true };

    /// <summary>The inherited values that the node declares and keeps. Null if it was never given any.</summary>
    private static GivenValues? GivenTo(INode node)
    {
        if (node is IScheduledNode updated and IIncrementalNode placed)
        {
            // Below a root, they are those that the root's present values lead to.
            _ = Places.ParentOf(placed) is null || CurrentValues.TryUpdate(updated, flag: 0);
            return CurrentValues.GivenTo(updated);
        }

        if (!HasValues(node))
        {
            return GivenValues.WaitingFor(node);
        }

        var attributes = node.Describe().AttributeList;
        var inherited = Enumerable.Range(0, attributes.Count).Where(number => attributes[number].IsInherited);
        if (node is IDemandNode { LinkedTree: { Given: { } arguments } tree } && ReferenceEquals(tree.Root, node))
        {
            var stored = node is IIncrementalNode ? node.Describe().NeededKeys : inherited.Select(number => attributes[number].Key);
            var keys = stored.ToDictionary(key => key, object? (_) => null);
            return new(keys, root => Evaluate((IDemandNode)root, arguments));
        }

        var values = inherited.Select(number => (attributes[number].Key, Value: ValueAt(number)));
        return new(values.Where(pair => pair.Value is not MissingValue).ToDictionary(pair => pair.Key, pair => pair.Value));

        object? ValueAt(int number) => node is IDemandNode lazy ? lazy.ComputeAt(number) : node.ValueAt(number);
    }

    private static void Evaluate(IDemandNode root, object given)
    {
        if (root is IRecordedNode recorded)
        {
            Updates.Reevaluate(recorded, given);
        }
        else
        {
            Linker.Evaluate(root, given);
        }
    }

    /// <summary>Whether another evaluation has given some node the values of another place.</summary>
    private static bool HasLostNodes(IScheduledNode root)
    {
        var shareable = new HashSet<INode>(NodeIdentity.Instance);
        var stamps = new Stack<long>([NodeState.StampOf(root.State)]);
        var hasLost = false;
        Traversal.Run(root, Enter, _ => stamps.Pop());
        return hasLost;

        bool Enter(ChildEntry entry)
        {
            if (hasLost || entry is not { Role: not ChildRole.Part, Node: IScheduledNode node })
            {
                return false;
            }

            var (descriptor, stamp) = (node.Describe(), NodeState.StampOf(node.State));
            hasLost = descriptor.NeedsNothing ? stamp == 0 : stamp != stamps.Peek();
            if (descriptor.ChildList.Length == 0 || (descriptor.NeedsNothing && !shareable.Add(node)))
            {
                return false;
            }

            stamps.Push(stamp);
            return true;
        }
    }

    private static void TakeBackLostNodes(IScheduledNode root)
    {
        if (!HasLostNodes(root))
        {
            return;
        }

        if (root.Describe().NeedsNothing)
        {
            using var walk = Walk.Begin(root);
            root.VisitAll(walk);
            return;
        }

        var given = GivenTo(root)!;
        given.Evaluate(given.LackedBy(root) is [_, ..] names ? throw NotStored(root, names) : root);
    }
}
