using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A node of an incremental grammar that has a <see cref="LocationAttribute"/> property. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ILocatedNode
{
    /// <summary>One of its locations.</summary>
    MovingLocation Location { get; }
}
