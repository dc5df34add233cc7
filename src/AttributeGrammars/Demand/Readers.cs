namespace AttributeGrammars.CompilerServices;

/// <summary>Keeps, for each estimate, the runs that have read its present value.</summary>
internal sealed class Readers(RuleRuns runs)
{
    private readonly Arena<(RunId Run, int Next)> links = new();
    private int firstFree;

    /// <summary>Whether one of them still counts.</summary>
    public bool AnyCounts(in List list)
    {
        var at = list.First;
        while (at != 0 && !runs.Counts(links[at].Run))
        {
            at = links[at].Next;
        }

        return at != 0;
    }

    public void Add(ref List list, RunId reader)
    {
        if (list.First != 0 && links[list.First].Run == reader)
        {
            return;
        }

        if (--list.Room < 0)
        {
            list.Room = Prune(ref list.First);
        }

        var place = firstFree == 0 ? links.Add(default) : firstFree;
        firstFree = links[place].Next;
        (links[place], list.First) = ((reader, list.First), place);
    }

    /// <summary>Moves them to a list, or with none forgets them.</summary>
    public void Release(ref List list, List<RunId>? outdated)
    {
        while (list.First != 0)
        {
            outdated?.Add(links[list.First].Run);
            Unlink(ref list.First);
        }
    }

    public void Restart()
    {
        links.Restart();
        firstFree = 0;
    }

    /// <summary>Drops those that no longer count, and says how many are left.</summary>
    private int Prune(ref int first)
    {
        var left = 0;
        for (ref var at = ref first; at != 0;)
        {
            if (runs.Counts(links[at].Run))
            {
                at = ref links[at].Next;
                left++;
            }
            else
            {
                Unlink(ref at);
            }
        }

        return left;
    }

    private void Unlink(ref int at)
    {
        var place = at;
        at = links[place].Next;
        (links[place].Next, firstFree) = (firstFree, place);
    }

    /// <summary>The readers of one estimate.</summary>
    internal struct List
    {
        public int First;

        /// <summary>How many may be added before the list is pruned again.</summary>
        public int Room;
    }
}
