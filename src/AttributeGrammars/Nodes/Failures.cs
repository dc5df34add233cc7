using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>What can go wrong with a tree, in words.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Failures
{
    /// <summary>Returns a child or a list that must be there.</summary>
    /// <param name="child">The child or the list.</param>
    /// <param name="parent">The node that holds it.</param>
    /// <param name="name">Its production and name.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Present<T>(T? child, object parent, string name)
        where T : class
    {
        if (child is null)
        {
            ThrowNull(parent, name);
        }

        return child;
    }

    /// <summary>Returns an element of a list, which must be there.</summary>
    /// <param name="child">The element.</param>
    /// <param name="parent">The node that holds the list.</param>
    /// <param name="name">The list's production and name.</param>
    /// <param name="index">The element's place.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Present<T>(T? child, object parent, string name, int index)
        where T : class
    {
        if (child is null)
        {
            ThrowNull(parent, name, index);
        }

        return child;
    }

    /// <summary>A child or a list is missing.</summary>
    public static EvaluationException Null(object parent, string name) =>
        new(parent, $"{name} is null. Give it a value; a child that may be absent is declared with '?', and a list may be empty.");

    /// <summary>An attribute that isn't stored was read.</summary>
    public static EvaluationException NotKept(object node, string attribute) =>
        new(node, $"{NameOf(node)}.{attribute} has Keep = false, so only rules can read it. Remove Keep = false to read it here.");

    /// <summary>A node's type was not there when the grammar was compiled.</summary>
    public static EvaluationException NotAProduction(object node) => new(
        node,
        $"{NameOf(node)} is not a production of the grammar that it derives from. "
        + "Mark it [Production], in the same project as that grammar.");

    /// <summary>Only its constructor could make a node's twin, and it can't.</summary>
    /// <param name="node">The node.</param>
    /// <param name="obstacle">Why not, as a clause.</param>
    public static EvaluationException NotCopyable(object node, string obstacle) => new(
        node,
        $"{NameOf(node)} can't be copied. Only its constructor can link a copy to its children, but {obstacle}. "
        + "Keep each parameter, unchanged, in a field or an automatic property.");

    /// <summary>Returns a child from a field whose type is wider than the constructor's parameter.</summary>
    /// <param name="child">What the field holds now.</param>
    /// <param name="parent">The node that has the field.</param>
    /// <param name="name">Its production and name.</param>
    public static T? Narrowed<T>(object? child, object parent, string name)
        where T : class => child is null ? null : child as T ?? throw new EvaluationException(
            parent,
            $"{name} holds a {NameOf(child)}, but the constructor takes a {typeof(T).Name} for it, and the rules rely on that.");

    internal static string NameOf(object node) => node.GetType().Name;

    internal static EvaluationException ContainsItself(object node) =>
        new(node, $"A {NameOf(node)} contains itself, so this is not a tree.");

    internal static EvaluationException Shared(object node, string needs) => new(
        node,
        $"One {NameOf(node)} object is at two places in the tree, but it inherits {needs} and can hold the values of one place only. "
        + "Put Tree.Copy(node) at the second place, or mark the parameter [Terminal] if it isn't meant as a child.");

    internal static EvaluationException Unevaluated(object node, string attribute, string needs) => new(
        node,
        $"{NameOf(node)}.{attribute} has no value yet, because this node needs {needs} from above. "
        + $"Evaluate the root of its tree first, or call Evaluate on this node and pass {needs}.");

    internal static EvaluationException Unscheduled(object node, string attribute) => new(
        node,
        $"{NameOf(node)}.{attribute} was read before it was computed, by code that the compiler could not follow, "
        + "such as a delegate or another assembly. "
        + "Read it in the rule itself and pass the value on, or use Evaluation.OnDemand.");

    internal static EvaluationException Reentered(object node) => new(
        node,
        $"A {NameOf(node)} is needed for its own evaluation: it contains itself, or one of its rules evaluates a tree that holds it.");

    internal static EvaluationException EvaluatedByRule(object node) => new(
        node,
        $"A rule or an effect evaluates a {NameOf(node)} that stands in the tree which is being evaluated, where it can hold one set of "
        + "values only. Evaluate a Tree.Copy or a [Terminal] part, or give the attribute a parameter and ComputeMode.OnEveryRead.");

    internal static EvaluationException Overlap(object node) => new(
        node,
        $"Two evaluations have reached one {NameOf(node)} at the same time, but it can hold the values of one only. "
        + "Give each thread a Tree.Copy, or evaluate once and read an attribute with a parameter and ComputeMode.OnEveryRead.");

    internal static EvaluationException EndlessExpansion(object parent, string child, int limit) => EvaluationException.AtLimit(
        parent,
        FormattableString.Invariant($"{child} is a computed child inside {limit} others, so the expansion seems never to end. ")
        + "Give its rule a case that stops, or raise MaxExpansionDepth in [Grammar].");

    internal static EvaluationException OversizedExpansion(object parent, string child, int limit) => EvaluationException.AtLimit(
        parent,
        FormattableString.Invariant($"{child} and the computed children around it have more than {limit} nodes, ")
        + "so the expansion seems never to end. Give its rule a case that stops, or raise MaxExpansionNodes in [Grammar].");

    internal static EvaluationException EndlessNesting(object node) => EvaluationException.AtLimit(
        node,
        $"A {NameOf(node)} is evaluated inside so many other evaluations that the stack is full. "
        + "Give the rule that builds and evaluates it a case that stops, or make it a computed child.");

    [DoesNotReturn]
    private static void ThrowNull(object parent, string name) => throw Null(parent, name);

    [DoesNotReturn]
    private static void ThrowNull(object parent, string name, int index) => throw new EvaluationException(
        parent, FormattableString.Invariant($"{name}[{index}] is null. A list of children can't hold nulls."));
}
