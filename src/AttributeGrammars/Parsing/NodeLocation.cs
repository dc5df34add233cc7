using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Holds a node's place without taking part in a record's equality. For generated code only.</summary>
/// <param name="Span">The place.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct NodeLocation(SourceSpan Span)
{
    /// <summary>Always true.</summary>
    public bool Equals(NodeLocation other) => true;

    /// <summary>Always 0.</summary>
    public override int GetHashCode() => 0;
}
