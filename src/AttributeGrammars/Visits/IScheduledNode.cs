using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A node of a grammar that is evaluated by visits.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IScheduledNode : INode
{
    /// <summary>How far the last evaluation that reached the node has come.</summary>
    ref long State { get; }

    /// <summary>False if its fields are left over from an evaluation that no longer counts.</summary>
    bool HasValues { get; }

    /// <summary>Makes every visit to a node that needs nothing.</summary>
    void VisitAll(Walk walk);
}
