using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A node of a grammar with <see cref="GrammarAttribute.Incremental"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IIncrementalNode : INode
{
    /// <summary>Where it stands.</summary>
    ref NodePlace Place { get; }
}
