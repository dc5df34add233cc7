using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>What generated code tells the library about a node, in place of reflection.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface INode
{
    /// <summary>The descriptor of the node's type.</summary>
    NodeDescriptor Describe();

    /// <summary>One of the values that the descriptor lists, by its number. It evaluates nothing.</summary>
    object? ValueAt(int number);

    /// <summary>Makes an unevaluated twin, with other nodes in place of its children and parts.</summary>
    INode Rebuild(NewChildren children);

    /// <summary>Calls the <c>Evaluate</c> that takes inherited values.</summary>
    void EvaluateWith(GivenValues given);

    /// <summary>Runs this node's own effects.</summary>
    void RunEffects();
}
