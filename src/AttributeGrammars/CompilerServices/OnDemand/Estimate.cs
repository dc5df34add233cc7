namespace AttributeGrammars.CompilerServices;

/// <summary>What the solver knows of a cell. It is kept apart from the node, so that no approximation is ever readable there.</summary>
internal abstract class Estimate
{
    public abstract Cell Cell { get; }

    /// <summary>The number of the innermost run of its rule that is under way, or zero.</summary>
    public long Running { get; set; }

    /// <summary>The number of the run that gave its value in the present round, or zero.</summary>
    public long Computed { get; set; }

    /// <summary>Whether its value will not change.</summary>
    public bool IsFinal { get; set; }

    /// <summary>Set if its last run was given a value for it that turned out too small: how many rounds it may take.</summary>
    public int? Unsettled { get; set; }

    /// <summary>Stores the value in the node. False if an unfinished run of the same rule is going to.</summary>
    public abstract bool Commit(Session session);
}

internal sealed class Estimate<T>(Cell<T> cell) : Estimate
{
    private readonly Region region = cell.Node.Region!;

    public override Cell Cell => cell;

    public Fixpoint<T>? Fixpoint { get; } = cell.Fixpoint;

    public T Value { get; set; } = default!;

    public bool HasValue { get; set; }

    /// <summary>Whether the value was read while its own rule ran.</summary>
    public bool WasAssumed { get; set; }

    public T RunRule() => cell.RunRule();

    public override bool Commit(Session session)
    {
        using var hold = session.Take(region);
        if (cell.State == Memo.Unknown && cell.Node.Region == region)
        {
            cell.Value = Value;
            Memo.Finish(ref cell.State);
        }
        else if (cell.State == Memo.Known)
        {
            Value = cell.Value;
        }

        return cell.State != Memo.Running;
    }
}
