using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>An attribute with no parameters, whose value is a field of its node.</summary>
/// <typeparam name="TNode">The type that stores it.</typeparam>
/// <typeparam name="T">Its type.</typeparam>
/// <param name="name">What messages call it.</param>
/// <param name="state">The field that says how far it has come.</param>
/// <param name="value">The field for its value.</param>
/// <param name="rule">Runs the rule that defines it.</param>
/// <param name="fixpoint">Gives the fixed point that a node declares for it, if any.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PropertyMemo<TNode, T>(
    string name, FieldOf<TNode, byte> state, FieldOf<TNode, T> value, Func<TNode, T> rule, Func<TNode, Fixpoint<T>?>? fixpoint)
    : TypedMemo<ValueTuple, T>(name)
    where TNode : class, IDemandNode
{
    /// <summary>In an incremental grammar, the field for its number among what is recorded.</summary>
    public FieldOf<TNode, int>? Vertex { get; init; }

    /// <summary>Gives the value where <see cref="Memo.TryStart"/> has refused.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public T Read(TNode node) => Demand(node, default);

    internal override ref byte StateOf(scoped in AttributeInstance instance) => ref state((TNode)instance.Node);

    internal override ref T ValueOf(scoped in AttributeInstance instance) => ref value((TNode)instance.Node);

    internal override ref int VertexOf(scoped in AttributeInstance instance) => ref Vertex!((TNode)instance.Node);

    internal override T RunRule(in AttributeInstance instance) => rule((TNode)instance.Node);

    internal override Fixpoint<T>? FixpointOf(IDemandNode node) => fixpoint?.Invoke((TNode)node);

    private protected override AttributeInstance Find(IDemandNode node, ValueTuple key) => new(this, node);
}
