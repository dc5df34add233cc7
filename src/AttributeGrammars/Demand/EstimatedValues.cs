namespace AttributeGrammars.CompilerServices;

/// <summary>The values of one attribute's estimates, for a solver that doesn't know their type.</summary>
internal abstract class EstimatedValues
{
    /// <summary>Whether the present value is this node.</summary>
    public abstract bool Holds(in Estimate estimate, INode node);

    /// <summary>Runs the rule, and holds its value back.</summary>
    public abstract void RunRule(in Estimate estimate);

    /// <summary>Whether a fixed point's value that was held back is its present one.</summary>
    public abstract bool IsUnchanged(in Estimate estimate, NodeEquality equality);

    /// <summary>Makes the value that was held back the present one.</summary>
    public abstract void TakeValue(in Estimate estimate);

    /// <summary>Stores the value in the node, unless one is there already, which it then takes.</summary>
    public abstract void Store(in Estimate estimate);

    public abstract void Restart();
}

internal sealed class EstimatedValues<TKey, T>(TypedMemo<TKey, T> memo) : EstimatedValues
{
    private readonly Arena<(T Present, T Next)> values = new();

    public ref T this[scoped in Estimate estimate] => ref values[estimate.Place].Present;

    public Estimate NewEstimate(in AttributeInstance instance)
    {
        var fixpoint = memo.FixpointOf(instance.Node);
        return new()
        {
            Instance = instance,
            Tree = instance.Node.LinkedTree!,
            Values = this,
            Place = values.Add(default),
            IsFixpoint = fixpoint is not null,
            MaxIterations = fixpoint?.MaxIterations ?? 0,
        };
    }

    public override bool Holds(in Estimate estimate, INode node) => ReferenceEquals(this[estimate], node);

    public override void RunRule(in Estimate estimate) => values[estimate.Place].Next = memo.Run(estimate.Instance);

    public override bool IsUnchanged(in Estimate estimate, NodeEquality equality)
    {
        var (node, (present, next)) = (estimate.Instance.Node, values[estimate.Place]);
        return memo.FixpointOf(node)!.AreEqual(node, present, next, equality);
    }

    public override void TakeValue(in Estimate estimate) => this[estimate] = values[estimate.Place].Next;

    public override void Store(in Estimate estimate) =>
        this[estimate] = Memo.Store(this[estimate], ref estimate.Instance.State, ref memo.ValueOf(estimate.Instance));

    public override void Restart() => values.Restart();
}
