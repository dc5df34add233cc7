using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>The nodes that one evaluation linked. One thread at a time computes in them; finished values are read with no lock.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LinkedTree : TreeLock
{
    private static long lastNumber;

    internal LinkedTree(IDemandNode root, object? given, bool keepsValues) =>
        (Root, Given, KeepsValues, HasEagerWork) = (root, given, keepsValues, root.HasEagerWork());

    internal IDemandNode Root { get; }

    /// <summary>What holds the arguments of <c>Evaluate</c>.</summary>
    internal object? Given { get; }

    /// <summary>Whether subtrees that need nothing and were evaluated before stay as they are, as on a first read.</summary>
    internal bool KeepsValues { get; }

    /// <summary>Greater in later trees.</summary>
    internal long Number { get; } = Interlocked.Increment(ref lastNumber);

    /// <summary>Whether linking failed or another evaluation took nodes. It must be linked again before anything is computed.</summary>
    internal bool IsStale { get; set; }

    internal bool IsLinked { get; set; }

    /// <summary>Whether what can't wait for a read is still to be done.</summary>
    internal bool HasEagerWork { get; set; }
}
