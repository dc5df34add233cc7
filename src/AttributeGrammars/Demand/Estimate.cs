namespace AttributeGrammars.CompilerServices;

/// <summary>
/// What the solver knows of an instance. It is kept apart from the node, so that no approximation is ever readable there.
/// </summary>
internal abstract class Estimate
{
    public abstract object Instance { get; }

    /// <summary>The number of the innermost run of its rule that is under way, or zero.</summary>
    public long Running { get; set; }

    /// <summary>The number of the run that gave its value in the present round, or zero.</summary>
    public long Computed { get; set; }

    /// <summary>Set if its last run was given a value for it that turned out too small: how many rounds it may take.</summary>
    public int? Unsettled { get; set; }

    /// <summary>Stores the value in the node, unless one is there already, which it then takes.</summary>
    public abstract void Commit(DemandContext context);
}

internal sealed class Estimate<T>(AttributeInstance<T> instance) : Estimate
{
    private readonly LinkedTree tree = instance.Node.LinkedTree!;

    public override object Instance => instance;

    public IDemandNode Node => instance.Node;

    public Fixpoint<T>? Fixpoint { get; } = instance.Fixpoint;

    public T Value { get; set; } = default!;

    public bool HasValue { get; set; }

    /// <summary>Whether the value was read while its own rule ran.</summary>
    public bool WasAssumed { get; set; }

    public T RunRule() => instance.RunRule();

    public override void Commit(DemandContext context)
    {
        using var scope = context.Lock(tree);
        if (instance.Node.LinkedTree == tree)
        {
            Value = Memo.Finish(Value, ref instance.State, ref instance.Value);
        }
    }
}
