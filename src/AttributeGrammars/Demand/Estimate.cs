namespace AttributeGrammars.CompilerServices;

/// <summary>
/// What the solver knows of an instance. It is kept apart from the node, so that no approximation is ever readable there.
/// </summary>
internal abstract class Estimate
{
    private List<RuleRun>? readers;

    public abstract AttributeInstance Instance { get; }

    /// <summary>For a fixed point, how often its value may change. Null for a plain attribute.</summary>
    public abstract int? MaxIterations { get; }

    /// <summary>The innermost run of its rule that is under way.</summary>
    public RuleRun? Running { get; set; }

    /// <summary>The run that gave its value, while that value may be read.</summary>
    public RuleRun? Result { get; set; }

    /// <summary>When its first run ended. Sweeps keep this order, in which what a rule reads mostly comes before the rule.</summary>
    public long Order { get; set; }

    /// <summary>How often its value has changed under its readers.</summary>
    public int Changes { get; set; }

    /// <summary>Whether a run that still counts has read its present value.</summary>
    public bool HasReaders => readers is not null && readers.Exists(static reader => reader.Counts);

    public void AddReader(RuleRun reader)
    {
        readers ??= [];
        if (readers.Count == readers.Capacity && readers.RemoveAll(static old => !old.Counts) < readers.Count)
        {
            readers.Capacity = 2 * readers.Count;
        }

        if (readers.Count == 0 || readers[^1] != reader)
        {
            readers.Add(reader);
        }
    }

    /// <summary>Moves the runs that have read its present value to a list, or with none forgets them.</summary>
    public void ReleaseReaders(List<RuleRun>? outdated)
    {
        outdated?.AddRange(readers ?? []);
        readers?.Clear();
    }

    /// <summary>Whether it is a fixed point whose present value is this node.</summary>
    public abstract bool Holds(INode node);

    /// <summary>Runs the rule, and holds its value back.</summary>
    public abstract void RunRule();

    /// <summary>Makes the value that was held back the present one. True if it is a fixed point's, and its readers saw another.</summary>
    public abstract bool TakeValue(NodeEquality equality);

    /// <summary>Stores the value in the node, unless one is there already, which it then takes.</summary>
    public abstract void Commit(DemandContext context);
}

internal sealed class Estimate<T>(AttributeInstance<T> instance) : Estimate
{
    private readonly LinkedTree tree = instance.Node.LinkedTree!;
    private T next = default!;

    public override AttributeInstance Instance => instance;

    public override int? MaxIterations => Fixpoint?.MaxIterations;

    public Fixpoint<T>? Fixpoint { get; } = instance.Fixpoint;

    public T Value { get; set; } = default!;

    public bool HasValue { get; set; }

    /// <summary>Whether its <c>bottom</c> is running.</summary>
    public bool IsStarting { get; set; }

    public override bool Holds(INode node) => Fixpoint is not null && HasValue && ReferenceEquals(Value, node);

    public override void RunRule() => next = instance.RunRule();

    public override bool TakeValue(NodeEquality equality)
    {
        var value = next;
        var hasChanged = Fixpoint is not null && HasReaders && !Fixpoint.AreEqual(instance.Node, Value, value, equality);
        (Value, HasValue) = (value, true);
        return hasChanged;
    }

    public override void Commit(DemandContext context)
    {
        using var scope = context.Lock(tree);
        if (instance.Node.LinkedTree == tree)
        {
            Value = Memo.Store(Value, ref instance.State, ref instance.Value);
        }
    }
}
