using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>A node's tree, and its number there. No values are kept under zero.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct NodeNumber
{
    private NodeNumber(LinkedTree? tree, int value) => (Tree, Value) = (tree, value);

    /// <summary>Null until an evaluation has reached the node.</summary>
    public LinkedTree? Tree { get; }

    internal int Value { get; }

    /// <summary>Reads a node's two fields. Another thread may be taking a shared node over, and clears the number before it does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NodeNumber Read(ref LinkedTree? tree, ref int number)
    {
        Prefetch.Past(ref number);
        var before = Volatile.Read(ref number);
        var owner = Volatile.Read(ref tree);
        return new(owner, before == Volatile.Read(ref number) ? before : 0);
    }
}
