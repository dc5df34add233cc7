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
    : Memo(name), Memo.IInstances<ValueTuple, T>
    where TNode : class, IDemandNode
{
    private readonly FieldOf<TNode, byte> state = state;
    private readonly FieldOf<TNode, T> value = value;
    private readonly Func<TNode, T> rule = rule;
    private readonly Func<TNode, Fixpoint<T>?>? fixpoint = fixpoint;

    /// <summary>Gives the value where <see cref="Memo.TryStart"/> has refused.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public T Read(TNode node) => Demand(node, default(ValueTuple), this);

    AttributeInstance<T> IInstances<ValueTuple, T>.Find(IDemandNode node, ValueTuple key) => new Field(this, (TNode)node);

    private sealed class Field(PropertyMemo<TNode, T> memo, TNode node) : AttributeInstance<T>
    {
        public override IDemandNode Node => node;

        public override string Name => memo.Name;

        public override ref byte State => ref memo.state(node);

        public override ref T Value => ref memo.value(node);

        public override Fixpoint<T>? Fixpoint => memo.fixpoint?.Invoke(node);

        private Memo Memo => memo;

        public override T RunRule() => memo.rule(node);

        public override bool Equals(object? obj) => obj is Field other && other.Memo == memo && ReferenceEquals(other.Node, node);

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(node) ^ RuntimeHelpers.GetHashCode(memo);
    }
}
