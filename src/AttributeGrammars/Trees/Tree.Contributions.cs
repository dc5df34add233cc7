using System.Linq.Expressions;
using System.Reflection;
using AttributeGrammars.CompilerServices;

namespace AttributeGrammars;

public static partial class Tree
{
    /// <summary>Evaluates a subtree alone, and gives what it contributes to a collection outside itself. This is meant for tests.</summary>
    /// <typeparam name="TNode">The type of the subtree's root.</typeparam>
    /// <typeparam name="TCollector">A type that has the collection.</typeparam>
    /// <typeparam name="TItem">The type of the items.</typeparam>
    /// <param name="node">The root of the subtree. Its attributes can be read afterwards.</param>
    /// <param name="collection">Names the collection as a rule does, as in <c>(Module m) => m.Errors</c>.</param>
    /// <param name="evaluate">Calls the node's <c>Evaluate</c>, with the inherited values that it is to have.</param>
    /// <returns>The items that no node of the subtree collects, in their contributors' pre-order.</returns>
    /// <exception cref="ArgumentException">
    /// <paramref name="node"/> is not a node of a grammar, <paramref name="collection"/> names no collection,
    /// or <paramref name="evaluate"/> doesn't call the node's <c>Evaluate</c>.
    /// </exception>
    public static IReadOnlyList<TItem> Contributions<TNode, TCollector, TItem>(
        TNode node, Expression<Func<TCollector, IReadOnlyList<TItem>>> collection, Action<TNode> evaluate)
        where TNode : class
    {
        var root = Require.Node(node);
        var name = NameOf<TItem>(collection ?? throw new ArgumentNullException(nameof(collection)));
        _ = evaluate ?? throw new ArgumentNullException(nameof(evaluate));
        var outflow = new Outflow<TItem>(root, name);
        if (!outflow.ListenDuring(() => evaluate(node)))
        {
            throw new ArgumentException(
                $"It must call Evaluate on the {Failures.NameOf(node)} itself, on this thread, as in node => node.Evaluate(…).",
                nameof(evaluate));
        }

        // A walk has handed its bags over. On demand, nothing is computed yet.
        (root as ISendingNode)?.Send(outflow);
        if (root is IAddressingNode and IDemandNode { LinkedTree: { } tree })
        {
            var addresses = new Addresses<TItem>(name);
            addresses.Survey([root]);
            outflow.Add(addresses.ItemsOutside(tree));
        }

        return outflow.Items;
    }

    /// <summary>What generated code calls the collection.</summary>
    private static string NameOf<TItem>(LambdaExpression collection)
    {
        if (collection.Body is not MemberExpression { Expression: ParameterExpression, Member: PropertyInfo property }
            || !property.IsDefined(typeof(CollectedAttribute)) || property.PropertyType != typeof(IReadOnlyList<TItem>))
        {
            throw new ArgumentException(
                "It must only name a [Collected] attribute, as in (Module m) => m.Errors, and TItem must be the type of its items.",
                nameof(collection));
        }

        return $"{property.DeclaringType!.FullName!.Replace('+', '.')}.{property.Name}";
    }
}
