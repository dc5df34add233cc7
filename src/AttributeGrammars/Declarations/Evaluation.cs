namespace AttributeGrammars;

/// <summary>When attributes are computed.</summary>
public enum Evaluation
{
    /// <summary>All at once, in an order fixed at compile time.</summary>
    Static,

    /// <summary>Each at its first read. This admits remote reads, attributes with parameters and fixed points.</summary>
    OnDemand,
}
