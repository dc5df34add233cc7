namespace AttributeGrammars.CompilerServices;

/// <summary>Locks that are taken one by one, with no window, and released together.</summary>
internal struct LockSet
{
    private HashSet<TreeLock>? held;

    /// <summary>False if work is under way beneath the lock, and waits for this thread.</summary>
    public bool TryAdd(TreeLock wanted, LockOwner owner)
    {
        if (held?.Contains(wanted) == true)
        {
            return true;
        }

        var access = wanted.Acquire(owner, maySubstitute: true);
        if (access == Access.Substitute)
        {
            owner.EndSubstitution();
        }

        return access == Access.Acquired && (held ??= []).Add(wanted);
    }

    public readonly void Release()
    {
        if (held is not null)
        {
            foreach (var each in held)
            {
                each.Release();
            }
        }
    }
}
