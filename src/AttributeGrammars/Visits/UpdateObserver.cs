using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Keeps what the rules of an update see besides attributes, with the node of each rule. The nodes above it are marked, so that later
/// updates come to it, and ask at the rule's own turn whether that still holds.
/// </summary>
internal sealed class UpdateObserver(Walk walk, Update update) : IReadObserver, IValueHistory
{
    /// <summary>The number of a rule that builds a computed child before its node is entered, to find the node's case.</summary>
    private const int EarlyRule = -1;

    private static readonly ConditionalWeakTable<IIncrementalNode, Dictionary<(int Rule, int Index), Observation[]>> Records = new();

    private readonly List<Observation> unrecorded = [];
    private readonly SeenReads seen = new();
    private bool isWatching;
    private bool hasForgotten;

    /// <summary>What made the last rule due that reads no changed attribute.</summary>
    public string? LastChange { get; private set; }

    public void Note(Observation observation)
    {
        lock (unrecorded)
        {
            unrecorded.Add(observation);
            walk.HasObservations = true;
        }
    }

    public void LinkAll() => update.Links.LinkAll();

    public bool MayHaveMissedChange(IIncrementalNode value) => update.MayHaveMissedChange(value);

    public SeenReads WatchReads()
    {
        (isWatching, walk.HasObservations) = (true, true);
        return seen;
    }

    public bool IsUnseen(IScheduledNode node, string attribute)
    {
        if (!isWatching || seen.Contains(node, attribute))
        {
            return false;
        }

        LinkAll();
        if (!walk.IsFirstRead && !hasForgotten)
        {
            walk.ForgetEarlierValues();
            Places.EndEpoch();
            hasForgotten = true;
        }

        return IsYetToVisit(node) ? throw Failures.Unscheduled(node, attribute) : true;
    }

    public void Enter(IIncrementalNode node, bool runsAllRules)
    {
        var records = Records.GetOrCreateValue(node);
        if (runsAllRules)
        {
            records.Keys.Where(static key => key.Rule != EarlyRule).ToList().ForEach(key => records.Remove(key));
        }

        if (records.Count > 0)
        {
            Mark(node);
            return;
        }

        Records.Remove(node);
        node.Place.Marks &= ~PlaceMarks.Observer;
    }

    public bool IsDue(bool readsChange, IIncrementalNode node, (int Rule, int Index) key)
    {
        var records = Records.GetOrCreateValue(node);
        if (!records.TryGetValue(key, out var observations))
        {
            return readsChange;
        }

        if (!readsChange && AllHold(observations))
        {
            return false;
        }

        return records.Remove(key);
    }

    public void Record(IIncrementalNode node, (int Rule, int Index) key)
    {
        lock (unrecorded)
        {
            if (unrecorded.Count > 0)
            {
                Records.GetOrCreateValue(node)[key] = [.. unrecorded];
                Mark(node);
            }

            Clear();
        }
    }

    public void End()
    {
        if (walk.HasObservations)
        {
            Clear();
        }

        seen.ForgetLists();
        (hasForgotten, LastChange) = (false, null);
    }

    private void Clear()
    {
        (isWatching, walk.HasObservations) = (false, false);
        unrecorded.Clear();
        seen.Clear();
    }

    private void Mark(IIncrementalNode node)
    {
        node.Place.Marks |= PlaceMarks.Observer | PlaceMarks.AboveObserver;
        walk.Observers++;
    }

    private bool AllHold(Observation[] observations)
    {
        LinkAll();
        foreach (var observation in observations)
        {
            if (!observation.Holds())
            {
                LastChange = observation.Change;
                return false;
            }
        }

        if (update.IsNested)
        {
            // The rule that has started this update depends on them too.
            Array.ForEach(observations, Observations.Note);
            Clear();
        }

        return true;
    }

    /// <summary>Whether a node's values are those of an earlier evaluation, and its turn in this one is still to come.</summary>
    private bool IsYetToVisit(IScheduledNode node)
    {
        if (node.Describe().NeedsNothing || node.State >= walk.Stamp)
        {
            return false;
        }

        var below = (IIncrementalNode)node;
        for (; Places.ParentOf(below) is IScheduledNode above; below = (IIncrementalNode)above)
        {
            if (above.State >= walk.Stamp)
            {
                var hasVisitedAllSoFar = (above.State & (NodeState.Done | NodeState.HasSkipped)) == 0;
                return hasVisitedAllSoFar && !below.Describe().NeedsNothing
                    && ChildEntry.AllOf(above).Exists(entry => entry.Role == ChildRole.Child && ReferenceEquals(entry.Node, below));
            }
        }

        return false;
    }
}
