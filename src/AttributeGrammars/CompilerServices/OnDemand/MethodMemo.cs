using System.Collections;
using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>An attribute with parameters. Each node has a table with a row for each of the arguments that it was asked.</summary>
/// <typeparam name="TNode">The type that stores it.</typeparam>
/// <typeparam name="TKey">An <see cref="Argument{T}"/>, or a tuple of them.</typeparam>
/// <typeparam name="T">The type of its values.</typeparam>
/// <param name="name">What messages call it.</param>
/// <param name="state">The field that says whether the table belongs to the present evaluation.</param>
/// <param name="table">The field for the table: a chain of rows while they are few, then a dictionary.</param>
/// <param name="rule">Runs the rule that defines it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MethodMemo<TNode, TKey, T>(string name, FieldOf<TNode, byte> state, FieldOf<TNode, object?> table, Func<TNode, TKey, T> rule)
    : Memo(name), Memo.ICells<TKey, T>
    where TNode : class, IDemandNode
    where TKey : struct, IEquatable<TKey>
{
    private const int LongestChain = 6;

    private readonly Func<TNode, TKey, T> rule = rule;

    /// <summary>Gives the value for some arguments.</summary>
    public T Read(TNode node, Region? region, TKey key) => region is { IsHere: true } ? Find(node, key).ReadPlainly() : Demand(node, key, this);

    Cell<T> ICells<TKey, T>.Find(IDemandNode node, TKey key) => Find((TNode)node, key);

    private Row Find(TNode node, TKey key)
    {
        ref var rows = ref table(node);
        if (state(node) == Unknown)
        {
            state(node) = Known;
            return (Row)(rows = new Row(this, node, key, null));
        }

        if (rows is not Row first)
        {
            var byKey = (Dictionary<TKey, Row>)rows!;
            return byKey.TryGetValue(key, out var known) ? known : byKey[key] = new(this, node, key, null);
        }

        var count = 0;
        for (var row = first; row is not null; row = row.Next, count++)
        {
            if (row.Key.Equals(key))
            {
                return row;
            }
        }

        var added = new Row(this, node, key, first);
        rows = count < LongestChain ? added : Index(added);
        return added;
    }

    private static Dictionary<TKey, Row> Index(Row first)
    {
        Dictionary<TKey, Row> byKey = [];
        for (var row = first; row is not null; row = row.Next)
        {
            byKey[row.Key] = row;
        }

        return byKey;
    }

    private sealed class Row(MethodMemo<TNode, TKey, T> memo, TNode node, TKey key, Row? next) : Cell<T>
    {
        private byte state;
        private T value = default!;

        public TKey Key => key;

        public Row? Next => next;

        public override IDemandNode Node => node;

        public override ref byte State => ref state;

        public override ref T Value => ref value;

        public override T RunRule() => memo.rule(node, key);

        public override string ToString() => $"{Failures.NameOf(node)}.{memo.Name}{(key is IStructuralEquatable ? key : $"({key})")}";
    }
}
