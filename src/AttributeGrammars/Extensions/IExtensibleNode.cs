using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>What an aspect needs of a node whose production it may not know.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IExtensibleNode : IDemandNode
{
    /// <summary>Where aspects keep the node's values.</summary>
    NodeNumber Number { get; }

    /// <summary>The node above it, or something else if it has not exactly one.</summary>
    object? Parent { get; }

    /// <summary>Its place in its parent's list, if it is in one.</summary>
    int Index { get; }

    /// <summary>Computes the children whose contributions leave them. Each item is a node, a list of nodes or null.</summary>
    object?[] Contributors();
}
