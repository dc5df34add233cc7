namespace AttributeGrammars.CompilerServices;

/// <summary>Finds the walk behind a node's stamp. Walks are listed once and reused, so beginning one takes no lock.</summary>
internal static class RunningWalks
{
    private static readonly List<WeakReference<Walk>> Walks = [];

    public static void Register(Walk walk)
    {
        lock (Walks)
        {
            if (Walks.Count == Walks.Capacity)
            {
                Walks.RemoveAll(reference => !reference.TryGetTarget(out _));
            }

            Walks.Add(new(walk));
        }
    }

    /// <summary>A running walk with the stamp of this state, if there is one. This thread's own come first.</summary>
    public static Walk? OwnerOf(long bits)
    {
        var stamp = NodeState.StampOf(bits);
        if (stamp == 0)
        {
            return null;
        }

        for (var own = Walk.Current; own is not null; own = own.Outer)
        {
            if (own.Stamp == stamp)
            {
                return own;
            }
        }

        lock (Walks)
        {
            foreach (var reference in Walks)
            {
                if (reference.TryGetTarget(out var walk) && Volatile.Read(ref walk.Stamp) == stamp)
                {
                    return walk;
                }
            }
        }

        return null;
    }
}
