using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Works on the number in the place of an incremental node that is evaluated by visits. While an update is at the node, it is negative
/// and has a bit for each value that has changed. Between updates, it is the last epoch in which the node was known to be up to date.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NodeChanges
{
    internal const int None = int.MinValue;

    /// <summary>Every rule of the node runs, and its parent takes all of its values for changed.</summary>
    internal const int All = 1 << 30;

    /// <summary>Its fields hold nothing to compare with.</summary>
    internal const int Empty = 1 << 29;

    /// <summary>No visit may be skipped, as something below it may have changed that its inherited values don't show.</summary>
    internal const int Below = 1 << 28;

    internal const int OfNewNode = None | All | Empty;

    /// <summary>Whether a getter can give its field as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsCurrent(ref NodePlace place) => Volatile.Read(ref place.Stamp) == Places.Epoch;

    /// <summary>Whether a rule that reads these values of the node that is being visited must run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ref NodePlace place, int slots) => (place.Stamp & (slots | All)) != 0;

    /// <summary>Says that a value has changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(ref NodePlace place, int slot) => place.Stamp |= slot;

    /// <summary>Whether the node that is being visited has no earlier values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsNew(ref NodePlace place) => (place.Stamp & Empty) != 0;
}
