using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A node of a grammar whose trees may fall into regions that no rule joins.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IPartitionedNode
{
    /// <summary>
    /// The production's table as an alternative of this symbol. Null if it has a computed child, so that the tree isn't known yet.
    /// </summary>
    RegionTable? RegionsAs(int symbol);
}

/// <summary>How a production's attributes fall into parts that none of its rules join.</summary>
/// <param name="weights">How many rules each part has.</param>
/// <param name="own">The part of each slot of the node.</param>
/// <param name="children">Each child's name and symbol, and the part of each of its slots.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RegionTable(int[] weights, int[] own, (string Name, int Symbol, int[] Parts)[] children)
{
    internal int[] Weights => weights;

    internal int[] Own => own;

    internal (string Name, int Symbol, int[] Parts)[] Children => children;
}
