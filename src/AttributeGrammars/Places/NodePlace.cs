using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Where a node stands under the root that was last read, evaluated or edited, and what has happened to it since.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct NodePlace
{
    /// <summary>The node that holds it as a child or a part. Only a node that has none gets one in a computed child.</summary>
    internal IIncrementalNode? Parent;

    /// <summary>The evaluator's own number for the node.</summary>
    internal int Stamp;

    internal PlaceMarks Marks;

    internal readonly bool Has(PlaceMarks mark) => (Marks & mark) != 0;
}

[Flags]
internal enum PlaceMarks
{
    None = 0,

    /// <summary>All the children and parts below it know their parents. The nodes of a computed child never have this mark.</summary>
    Linked = 1,

    /// <summary>Set by the evaluator: the values in its subtree are in step with that subtree.</summary>
    Settled = 2,

    /// <summary>It or a node below it has changed in place. It counts as new until the evaluator clears this, after an update.</summary>
    Invalidated = 4,

    /// <summary>It has changed in place at some time, so a node that names it as its parent may have been taken out.</summary>
    Mutable = 8,

    /// <summary>It has had further parents, which <see cref="SharedNodes"/> lists.</summary>
    Shared = 16,

    /// <summary>It stands in a computed child, and nowhere else.</summary>
    Computed = 32,

    /// <summary>Somebody waits for it to be linked again.</summary>
    Watched = 64,

    /// <summary>It is not linked only because of an invalidation, and no other root has taken a node from it.</summary>
    Intact = 128,

    /// <summary>Its subtree is being linked.</summary>
    Open = 256,

    /// <summary>Under static evaluation: some rule of it has seen something besides attributes.</summary>
    Observer = 1 << 16,

    /// <summary>It, or a node that its visits lead to, is such a node.</summary>
    AboveObserver = 1 << 17,

    /// <summary>Under static evaluation: an update has cleared <see cref="Invalidated"/> at some time.</summary>
    WasInvalidated = 1 << 18,
}
