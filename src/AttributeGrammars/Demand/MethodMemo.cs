using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>An attribute with parameters. Each node has a table with a row for each of the arguments that it was asked.</summary>
/// <typeparam name="TNode">The type that stores it.</typeparam>
/// <typeparam name="TKey">An <see cref="Argument{T}"/>, or a tuple of them.</typeparam>
/// <typeparam name="T">The type of its values.</typeparam>
/// <param name="name">What messages call it.</param>
/// <param name="state">The field that says whether the table belongs to the present evaluation.</param>
/// <param name="table">The field for the table.</param>
/// <param name="rule">Runs the rule that defines it.</param>
/// <param name="fixpoint">Gives the fixed point that a node declares for it, if any.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MethodMemo<TNode, TKey, T>(
    string name,
    FieldOf<TNode, byte> state,
    FieldOf<TNode, Row<TKey, T>?> table,
    Func<TNode, TKey, T> rule,
    Func<TNode, Fixpoint<T>?>? fixpoint)
    : Memo(name), Memo.IInstances<TKey, T>
    where TNode : class, IDemandNode
    where TKey : struct, IEquatable<TKey>
{
    private readonly Func<TNode, TKey, T> rule = rule;
    private readonly Func<TNode, Fixpoint<T>?>? fixpoint = fixpoint;

    /// <summary>Gives the value where <see cref="Memo.Find"/> or <see cref="Memo.TryStart"/> has refused.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public T Read(TNode node, TKey key) => Demand(node, key, this);

    AttributeInstance<T> IInstances<TKey, T>.Find(IDemandNode node, TKey key) =>
        new Entry(this, (TNode)node, Row<TKey, T>.Find(ref state((TNode)node), ref table((TNode)node), key));

    private sealed class Entry(MethodMemo<TNode, TKey, T> memo, TNode node, Row<TKey, T> row) : AttributeInstance<T>
    {
        public override IDemandNode Node => node;

        public override string Name => memo.Name;

        public override object Key => row.Key;

        public override ref byte State => ref row.State;

        public override ref T Value => ref row.Value;

        public override Fixpoint<T>? Fixpoint => memo.fixpoint?.Invoke(node);

        private Row<TKey, T> Row => row;

        public override T RunRule() => memo.rule(node, row.Key);

        public override bool Equals(object? obj) => obj is Entry other && other.Row == row;

        public override int GetHashCode() => row.GetHashCode();
    }
}
