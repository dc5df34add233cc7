using System.Collections;

namespace AttributeGrammars.CompilerServices;

/// <summary>One attribute of one node, for one list of arguments. Only a thread that may work in the node's tree uses it.</summary>
internal abstract class AttributeInstance
{
    public abstract IDemandNode Node { get; }

    public abstract string Name { get; }

    /// <summary>The arguments, for an attribute with parameters.</summary>
    public virtual object? Key => null;

    public abstract ref byte State { get; }

    public override string ToString()
    {
        var arguments = Key is null or IStructuralEquatable ? Key : $"({Key})";
        return $"{Failures.NameOf(Node)}.{Name}{arguments}";
    }
}

internal abstract class AttributeInstance<T> : AttributeInstance
{
    public abstract ref T Value { get; }

    public virtual Fixpoint<T>? Fixpoint => null;

    public abstract T RunRule();

    public T Read(DemandContext context)
    {
        ref var state = ref State;
        if (state == Memo.Known)
        {
            return Value;
        }

        if (context.Solver is { } solver)
        {
            return solver.Read(this);
        }

        if (state != Memo.Unknown || Fixpoint is not null)
        {
            return context.Solve(this);
        }

        state = Memo.Started;
        return Memo.Finish(RunRule(), ref state, ref Value);
    }
}
