namespace AttributeGrammars.CompilerServices;

/// <summary>By what right a thread works under a <see cref="TreeLock"/>.</summary>
internal enum Access
{
    /// <summary>It has just taken the lock, and must release it.</summary>
    Acquired,

    /// <summary>It had the lock already.</summary>
    Nested,

    /// <summary>The owner waits for this thread, and so stands still until this thread is done. Waiting would be a deadlock.</summary>
    Borrowed,

    /// <summary>None yet: the thread is now a substitute, and must ask again in the name of <see cref="LockOwner.ActsFor"/>.</summary>
    Substitute,
}
