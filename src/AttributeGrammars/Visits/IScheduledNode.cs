using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A node of a grammar that is evaluated by visits.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IScheduledNode : INode
{
    /// <summary>How far the last evaluation that reached the node has come.</summary>
    ref long State { get; }

    /// <summary>The names of the inherited attributes that the node needs, or null if it can be evaluated alone.</summary>
    string? Needs { get; }

    /// <summary>Makes every visit to a node that needs nothing.</summary>
    void Start(Walk walk);
}
