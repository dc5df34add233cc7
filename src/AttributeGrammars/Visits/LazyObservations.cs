namespace AttributeGrammars.CompilerServices;

/// <summary>
/// What a rule that ran on its first read has seen besides attributes. No walk may be there to mark the nodes above it, so each read
/// asks whether that still holds, and the rule that makes the read sees it too.
/// </summary>
/// <param name="owner">The rule's node.</param>
/// <param name="mayReadUnseen">Whether the compiler could not follow all of its reads.</param>
internal sealed class LazyObservations(IIncrementalNode owner, bool mayReadUnseen) : Observation, IReadObserver
{
    private List<Observation>? observations;
    private string change = "";

    /// <summary>When it was last found to hold. Only an edit or a walk can change that.</summary>
    private (int Epoch, long Stamp) heldAt;

    public override string Change => change;

    public bool IsEmpty => observations is null;

    /// <summary>Why the rule runs, for a trace.</summary>
    public string? Reason { get; init; }

    private IIncrementalNode Owner => owner;

    /// <summary>Whether the caller is a lazy rule in the tree of this root.</summary>
    public static bool IsRunningUnder(IIncrementalNode root) =>
        Observations.Observers.OfType<LazyObservations>().Any(lazy => ReferenceEquals(Places.TopOf(lazy.Owner), root));

    public T Watch<TNode, T>(TNode node, Func<TNode, T> rule)
    {
        try
        {
            using var listening = Observations.Listen(this, passesOn: false);
            Reruns.Because(Reason);
            return rule(node);
        }
        finally
        {
            // Only a traced rule takes it.
            Reruns.Because(null);
            if (!IsEmpty)
            {
                Observations.Note(this);
            }
        }
    }

    public void Note(Observation observation)
    {
        var all = LazyInitializer.EnsureInitialized(ref observations)!;
        lock (all)
        {
            all.Add(observation);
        }
    }

    /// <summary>Its tree was brought up to date for the read, or an update around it listens too.</summary>
    public void LinkAll()
    {
    }

    public bool IsUnseen(IScheduledNode node, string attribute)
    {
        if (mayReadUnseen)
        {
            Walk.Current?.ActiveUpdate?.Links.LinkAll();
        }

        return mayReadUnseen;
    }

    /// <summary>These nest as deep as the tree, so it doesn't recurse.</summary>
    public override bool Holds()
    {
        var now = (Places.Epoch, Walk.LastStamp);
        if (heldAt == now)
        {
            return true;
        }

        HashSet<LazyObservations> met = [this];
        for (var pending = new Stack<LazyObservations>(met); pending.Count > 0;)
        {
            foreach (var observation in pending.Pop().observations!)
            {
                if (observation is not LazyObservations && !observation.Holds())
                {
                    change = observation.Change;
                    return false;
                }

                if (observation is LazyObservations further && further.heldAt != now && met.Add(further))
                {
                    pending.Push(further);
                }
            }
        }

        // A walk that is running may yet change what was seen.
        if (Walk.Current is not { Stamp: > 0 })
        {
            met.ToList().ForEach(each => each.heldAt = now);
        }

        return true;
    }
}
