namespace AttributeGrammars.CompilerServices;

/// <summary>
/// What the solver knows of an instance. It is kept apart from the node, so that no approximation is ever readable there.
/// </summary>
internal struct Estimate
{
    public AttributeInstance Instance;

    /// <summary>The node's tree when the solver met it.</summary>
    public LinkedTree Tree;

    /// <summary>What holds its value, at <see cref="Place"/>.</summary>
    public EstimatedValues Values;

    public int Place;

    /// <summary>The innermost run of its rule that is under way.</summary>
    public RunId Running;

    /// <summary>The run that gave its value, while that value may be read.</summary>
    public RunId Result;

    public Readers.List Readers;

    /// <summary>When its first run ended. Sweeps keep this order, in which what a rule reads mostly comes before the rule.</summary>
    public long Order;

    /// <summary>How often its value has changed under its readers.</summary>
    public int Changes;

    /// <summary>For a fixed point, how often it may.</summary>
    public int MaxIterations;

    public bool IsFixpoint;

    public bool HasValue;

    /// <summary>Whether its <c>bottom</c> is running.</summary>
    public bool IsStarting;
}
