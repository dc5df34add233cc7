namespace AttributeGrammars.CompilerServices;

/// <summary>An evaluation by visits, to which the getters of a grammar that may have unseen reads report.</summary>
internal interface IReadObserver : IObserver
{
    /// <summary>Whether the running rule is not known to read this. It throws if the value is one that the rule must not get.</summary>
    bool IsUnseen(IScheduledNode node, string attribute);
}

/// <summary>A read in code that the compiler could not follow. The value stays the same until a walk enters its node.</summary>
internal sealed class UnseenRead(IScheduledNode node, string attribute) : Observation
{
    private readonly long stamp = NodeState.StampOf(node.State);

    public override string Change => $"{attribute} may have changed";

    public override bool Holds() => NodeState.StampOf(node.State) == stamp && ((IIncrementalNode)node).Place.Has(PlaceMarks.Settled);
}
