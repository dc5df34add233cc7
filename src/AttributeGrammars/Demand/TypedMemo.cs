using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>How the library reads an attribute where its getter can't just run the rule.</summary>
/// <typeparam name="TKey">The arguments.</typeparam>
/// <typeparam name="T">The attribute's type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class TypedMemo<TKey, T> : Memo
{
    private protected TypedMemo(string name)
        : base(name)
    {
    }

    /// <summary>In an incremental grammar, whether no rule could tell two of its values apart.</summary>
    public Func<T, T, bool>? AreSame { get; init; }

    internal abstract ref T ValueOf(scoped in AttributeInstance instance);

    internal abstract T RunRule(in AttributeInstance instance);

    internal virtual Fixpoint<T>? FixpointOf(IDemandNode node) => null;

    /// <summary>Runs the rule, and lets an incremental tree record what it reads.</summary>
    internal T Run(in AttributeInstance instance)
    {
        var tree = instance.Node.LinkedTree!;
        var run = tree.BeginRun(instance);
        var value = RunRule(instance);
        tree.EndRun(run);
        return value;
    }

    internal override bool Recompute(in AttributeInstance instance, DemandContext context)
    {
        var old = ValueOf(instance);
        StateOf(instance) = Unknown;
        var isSame = Read(instance, context) is var value && AreSame?.Invoke(old, value) == true;
        ValueOf(instance) = isSame ? old : value;
        return isSame;
    }

    /// <summary>Reads an instance whose tree is locked.</summary>
    internal T Read(in AttributeInstance instance, DemandContext context)
    {
        instance.Node.LinkedTree!.NoteRead(instance);
        ref var state = ref StateOf(instance);
        if (state == Known)
        {
            return ValueOf(instance);
        }

        if (context.Solver is { } solver)
        {
            return solver.Read(this, instance);
        }

        if (state != Unknown || FixpointOf(instance.Node) is { NeedsSolver: true })
        {
            return context.Solve(this, instance);
        }

        return RunPlainly(instance, ref state);
    }

    /// <summary>Finds an instance, in a tree that is locked.</summary>
    private protected abstract AttributeInstance Find(IDemandNode node, TKey key);

    /// <summary>Reads an instance the long way: links, locks and finds room on the stack first.</summary>
    private protected T Demand(IDemandNode node, TKey key)
    {
        var context = DemandContext.Current;
        context.AwaitSubstitutes();
        if (!context.HasRoom())
        {
            return DemandOnNewStack(node, key);
        }

        using var scope = context.Enter(node, Name);
        using var listening = scope.Access == Access.Acquired ? node.LinkedTree!.Listen() : null;
        return scope.Access == Access.Substitute ? DemandAsSubstitute(node, key) : Read(Find(node, key), context);
    }

    /// <summary>Always false, as a filter.</summary>
    private static bool NoteFailure(IDemandNode node)
    {
        node.LinkedTree?.HasFailed = true;
        return false;
    }

    /// <summary>Apart, because a handler would make each of the solver's frames far larger.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private T RunPlainly(in AttributeInstance instance, ref byte state)
    {
        try
        {
            state = Started;
            return Finish(Run(instance), ref state, ref ValueOf(instance));
        }
        catch (Exception) when (NoteFailure(instance.Node))
        {
            throw;
        }
    }

    private T DemandOnNewStack(IDemandNode node, TKey key) => DemandContext.Current.OnNewStack(() => Demand(node, key));

    private T DemandAsSubstitute(IDemandNode node, TKey key) => DemandContext.Current.AsSubstitute(() => Demand(node, key));
}
