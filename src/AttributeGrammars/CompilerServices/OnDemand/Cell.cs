namespace AttributeGrammars.CompilerServices;

/// <summary>One attribute of one node, for one list of arguments.</summary>
internal abstract class Cell
{
    public abstract IDemandNode Node { get; }

    public abstract ref byte State { get; }

    /// <summary>Forgets that the rule is running. True if the exception is that of a cycle which began here.</summary>
    public bool Abandon(Exception exception)
    {
        State = Memo.Unknown;
        return CyclePath.EndsAt(this, exception);
    }
}

/// <summary>A cell, with its value. Only a thread that may work in the node's region uses it.</summary>
internal abstract class Cell<T> : Cell
{
    public abstract ref T Value { get; }

    public virtual Fixpoint<T>? Fixpoint => null;

    public abstract T RunRule();

    public T Read(Session session)
    {
        if (State == Memo.Known)
        {
            return Value;
        }

        return session.Solver is { } solver ? solver.Read(this)
            : session.NeedsSolver || Fixpoint is not null ? Solver.Solve(session, this)
            : ReadPlainly();
    }

    /// <summary>Reads where no value can be provisional. Generated getters have the same steps inline.</summary>
    public T ReadPlainly()
    {
        ref var state = ref State;
        if (state != Memo.Unknown)
        {
            return state == Memo.Known ? Value : throw CyclePath.Begin(this);
        }

        state = Memo.Running;
        try
        {
            var value = Value = RunRule();
            Memo.Finish(ref state);
            return value;
        }
        catch (Exception exception) when (Abandon(exception))
        {
            throw CyclePath.End();
        }
    }
}
