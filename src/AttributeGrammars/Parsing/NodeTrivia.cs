using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Holds the text before a node without taking part in a record's equality. For generated code only.</summary>
/// <param name="Text">The text, or null if the node was not parsed.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct NodeTrivia(string? Text)
{
    /// <summary>Always true.</summary>
    public bool Equals(NodeTrivia other) => true;

    /// <summary>Always 0.</summary>
    public override int GetHashCode() => 0;
}
