using System.Collections;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>One attribute of one node, for one list of arguments. Only a thread that may work in the node's tree uses it.</summary>
/// <param name="Memo">The attribute.</param>
/// <param name="Node">The node.</param>
/// <param name="Row">Where the value is, for an attribute with parameters.</param>
internal readonly record struct AttributeInstance(Memo Memo, IDemandNode Node, object? Row = null)
{
    /// <summary>The arguments, for an attribute with parameters.</summary>
    public object? Key => Memo.KeyOf(this);

    public ref byte State => ref Memo.StateOf(this);

    public bool Equals(AttributeInstance other) => Memo == other.Memo && ReferenceEquals(Node, other.Node) && Row == other.Row;

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(Row ?? Node) ^ RuntimeHelpers.GetHashCode(Memo);

    public override string ToString()
    {
        var arguments = Key is null or IStructuralEquatable ? Key : $"({Key})";
        return $"{Failures.NameOf(Node)}.{Memo.Name}{arguments}";
    }
}
