using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>What generated code tells the library about a node, in place of reflection.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface INode
{
    /// <summary>Adds the nodes that this one holds, in order, evaluating nothing.</summary>
    void AddChildren(ChildList children);

    /// <summary>Makes an unevaluated twin around copies of the nodes that <see cref="AddChildren"/> gave, computed ones aside.</summary>
    INode Copy(TreeCopier copies);

    /// <summary>Runs this node's own effects.</summary>
    void RunEffects();
}
