using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>An attribute that is computed at its first read. Each node has a byte for it, which is zero until then.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Memo
{
    internal const byte Unknown = 0;

    /// <summary>The rule is running, or has thrown. Only the solver can tell which, so that running a rule needs no handler.</summary>
    internal const byte Started = 1;

    internal const byte Known = 2;

    /// <summary>Started, and found by the solver to be on a cycle. Whatever the rule goes on to return is no value.</summary>
    internal const byte Circular = 3;

    private protected Memo(string name) => Name = name;

    /// <summary>In an incremental grammar, whether a node's parent defines it.</summary>
    public bool IsInherited { get; init; }

    internal string Name { get; }

    /// <summary>Whether it has arguments that may be nodes, or hold some.</summary>
    internal virtual bool MayTakeNodes => false;

    /// <summary>Whether a node has no field for it, so that an incremental tree may let go of a value that nothing reads.</summary>
    internal virtual bool IsTransient => false;

    /// <summary>Whether the value is there. It is then final, and any thread may read it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsKnown(ref byte state) => Volatile.Read(ref state) == Known;

    /// <summary>Marks the rule as started, if nothing stands in the way of just running it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryStart(ref byte state, LinkedTree? tree)
    {
        if (tree is null || !tree.IsInWindow || state != Unknown)
        {
            return false;
        }

        Prefetch.Past(ref state);
        state = Started;
        return true;
    }

    /// <summary>Ends the run that <see cref="TryStart"/> began, and returns the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Finish<T>(T value, ref byte state, ref T field)
    {
        if (state >= Known)
        {
            return Overtaken(state, field);
        }

        field = value;
        Volatile.Write(ref state, Known);
        return value;
    }

    /// <summary>The row for some arguments, if nothing stands in the way of just using the node's table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Row<TKey, T>? Find<TKey, T>(ref byte state, ref Row<TKey, T>? table, LinkedTree? tree, TKey key)
        where TKey : struct, IEquatable<TKey> => tree is { IsInWindow: true } ? Row<TKey, T>.Find(ref state, ref table, key) : null;

    /// <summary>A node's parent, as the source of one of its inherited attributes. Linking has made sure that it is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TSource Source<TSource>(object? parent, IDemandNode node)
        where TSource : class
    {
        if (parent is null)
        {
            ThrowNoParent(node);
        }

#if NET
        return Unsafe.As<TSource>(parent);
#else
        return (TSource)parent;
#endif
    }

    /// <summary>Stores and publishes a value that the solver has found, unless one is there, and returns what is stored.</summary>
    internal static T Store<T>(T value, ref byte state, ref T field)
    {
        state = state == Circular ? Started : state;
        return Finish(value, ref state, ref field);
    }

    internal abstract ref byte StateOf(scoped in AttributeInstance instance);

    /// <summary>In an incremental tree, the instance's number among what is recorded, or zero.</summary>
    internal abstract ref int VertexOf(scoped in AttributeInstance instance);

    /// <summary>Runs the rule of a known value again. True if it gives the same, in which case the old value stays.</summary>
    internal abstract bool Recompute(in AttributeInstance instance, DemandContext context);

    /// <summary>Lets go of a transient instance.</summary>
    internal virtual void Remove(in AttributeInstance instance)
    {
    }

    internal virtual object? KeyOf(in AttributeInstance instance) => null;

    /// <summary>The solver has run the same rule meanwhile. If it stored a value, others may hold that, so it stays.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T Overtaken<T>(byte state, T stored) =>
        state == Known ? stored : throw CyclePath.AfterCatch(DemandContext.Current.LastCycle);

    [DoesNotReturn]
    private static void ThrowNoParent(IDemandNode node) => throw node.LinkedTree!.Unevaluated();
}
