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
/// <param name="maxCallDepth">The grammar's <see cref="GrammarAttribute.MaxCallDepth"/>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MethodMemo<TNode, TKey, T>(
    string name,
    FieldOf<TNode, byte> state,
    FieldOf<TNode, Row<TKey, T>?> table,
    Func<TNode, TKey, T> rule,
    Func<TNode, Fixpoint<T>?>? fixpoint,
    int maxCallDepth)
    : TypedMemo<TKey, T>(name)
    where TNode : class, IDemandNode
    where TKey : struct, IEquatable<TKey>
{
    internal override bool IsTransient => true;

    internal override bool MayTakeNodes { get; } = !HasSimpleArguments(typeof(TKey));

    /// <summary>Gives the value where <see cref="Memo.Find"/> or <see cref="Row{TKey, T}.TryStart"/> has refused.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public T Read(TNode node, TKey key) => Demand(node, key);

    internal override object KeyOf(in AttributeInstance instance) => RowOf(instance).Key;

    internal override ref byte StateOf(scoped in AttributeInstance instance) => ref RowOf(instance).State;

    internal override ref T ValueOf(scoped in AttributeInstance instance) => ref RowOf(instance).Value;

    internal override ref int VertexOf(scoped in AttributeInstance instance) => ref RowOf(instance).Vertex;

    internal override void Remove(in AttributeInstance instance) =>
        RowOf(instance).RemoveFrom(ref state((TNode)instance.Node), ref table((TNode)instance.Node));

    /// <summary>A recursion comes this way once in each stride of the stack, which is often enough to hold it to its limit.</summary>
    internal override T RunRule(in AttributeInstance instance)
    {
        var (row, tree) = (RowOf(instance), instance.Node.LinkedTree!);
        if (CallDepth.IsExceeded(tree.OpenCalls, maxCallDepth))
        {
            tree.OpenCalls = 0;
            throw CallDepth.Failure(instance.Node, instance.ToString(), maxCallDepth);
        }

        tree.OpenCalls += row.Calls;
        var value = rule((TNode)instance.Node, row.Key);
        tree.OpenCalls -= row.Calls;
        return value;
    }

    internal override Fixpoint<T>? FixpointOf(IDemandNode node) => fixpoint?.Invoke((TNode)node);

    private protected override AttributeInstance Find(IDemandNode node, TKey key) =>
        new(this, node, Row<TKey, T>.Find(ref state((TNode)node), ref table((TNode)node), key, isRecorded: AreSame is not null));

    private static bool HasSimpleArguments(Type key) => Array.TrueForAll(
        key.GetGenericArguments(), key.GetGenericTypeDefinition() == typeof(Argument<>) ? NodeEquality.IsSimple : HasSimpleArguments);

    private static Row<TKey, T> RowOf(in AttributeInstance instance) => (Row<TKey, T>)instance.Row!;
}
