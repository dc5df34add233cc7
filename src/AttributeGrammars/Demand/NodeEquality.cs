using System.Collections;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>Equality under which a node that stands in a tree equals only itself, also inside another value.</summary>
/// <param name="standsInTree">Takes a node's linked tree, or the state that a walk left in it.</param>
internal sealed class NodeEquality(Func<object?, bool> standsInTree) : IdentityCheck, IEqualityComparer
{
    /// <summary>For which each node stands in a tree that some evaluation has reached.</summary>
    public static NodeEquality OfEvaluatedNodes { get; } = new(static evaluation => evaluation is not (null or 0L or NodeState.Counted));

    /// <summary>Whether values of the type are made of numbers, texts and the like alone.</summary>
    public static bool IsSimple(Type type) => type.IsGenericType
        ? type.Namespace == nameof(System) && type.IsValueType && Array.TrueForAll(type.GetGenericArguments(), IsSimple)
        : type.IsEnum || type == typeof(string) || (type.IsValueType && type.Namespace is nameof(System) or "System.Numerics");

    public override bool MayEqual(object? evaluation, object? otherEvaluation) =>
        !standsInTree(evaluation) && !standsInTree(otherEvaluation);

    public bool AreEqual<T>(T one, T other) =>
        Traits<T>.IsSimple ? EqualityComparer<T>.Default.Equals(one, other) : !HoldDistinctNodes(one, other) && PassesEquals(one, other);

    public int HashOf<T>(T value) => value switch
    {
        null => 0,
        _ when Traits<T>.IsSimple => EqualityComparer<T>.Default.GetHashCode(value),
        INode node when standsInTree(EvaluationOf(node)) => RuntimeHelpers.GetHashCode(node),
        _ => AsTuple(value)?.GetHashCode(this) ?? EqualityComparer<T>.Default.GetHashCode(value),
    };

    bool IEqualityComparer.Equals(object? x, object? y) => !HoldDistinctNodes(x, y);

    int IEqualityComparer.GetHashCode(object obj) => HashOf(obj);

    private static object? EvaluationOf(INode node) => node is IDemandNode lazy ? lazy.LinkedTree : (node as IScheduledNode)?.State;

    private static IStructuralEquatable? AsTuple(object? value) =>
        value is IStructuralEquatable parts and not IEnumerable && value.GetType().Namespace == nameof(System) ? parts : null;

    /// <summary>Finds the nodes that are in plain sight, whose <c>Equals</c> may be a user's own.</summary>
    private bool HoldDistinctNodes(object? one, object? other) => (one, other) is (INode first, INode second)
        ? !ReferenceEquals(first, second) && !MayEqual(EvaluationOf(first), EvaluationOf(second))
        : AsTuple(one)?.Equals(other, this) == false;

    private static class Traits<T>
    {
        public static readonly bool IsSimple = NodeEquality.IsSimple(typeof(T));
    }
}
