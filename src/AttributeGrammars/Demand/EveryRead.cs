using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>Runs, on demand, the rules that are never remembered. They need a linked tree and room on the stack, but no lock.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class EveryRead
{
    /// <summary>The complement of the address down to which this thread has room, so that a new thread has none.</summary>
    [ThreadStatic]
    private static nuint room;

    /// <summary>Whether nothing stands in the way of just running the rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsReady(LinkedTree? tree) => tree is { IsLinked: true, IsStale: false } && ~CallStack.Position < room;

    /// <summary>The same for a rule that recurses only into children, which in most trees takes one test.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsReadyToDescend(LinkedTree? tree) => tree is { IsShallow: true } || IsReadyInDeepTree(tree);

    /// <summary>Links the node and finds room on the stack, then runs the rule.</summary>
    /// <param name="node">The node.</param>
    /// <param name="attribute">The attribute's name.</param>
    /// <param name="arguments">What the rule takes.</param>
    /// <param name="rule">Runs the rule.</param>
    /// <param name="maxCallDepth">The grammar's <see cref="GrammarAttribute.MaxCallDepth"/>.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static T Run<TNode, TArguments, T>(
        TNode node, string attribute, TArguments arguments, Func<TNode, TArguments, T> rule, int maxCallDepth)
        where TNode : class, IDemandNode
    {
        var context = DemandContext.Current;
        if (Volatile.Read(ref node.LinkedTree) is not { IsLinked: true, IsStale: false })
        {
            context.Link(node, attribute);
        }

        // Nothing marks a rule as running, so only the stack gives an endless recursion away.
        if (CallDepth.IsStackFull(maxCallDepth))
        {
            throw CallDepth.Failure(node, $"{Failures.NameOf(node)}.{attribute}", maxCallDepth);
        }

        if (!context.HasRoom())
        {
            return OnNewStack(node, arguments, rule);
        }

        room = ~(CallStack.Position - CallStack.Stride);
        return rule(node, arguments);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool IsReadyInDeepTree(LinkedTree? tree) => IsReady(tree);

    private static T OnNewStack<TNode, TArguments, T>(TNode node, TArguments arguments, Func<TNode, TArguments, T> rule) =>
        DemandContext.Current.OnNewStack(() => rule(node, arguments));
}
