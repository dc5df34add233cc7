using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A node of a grammar that is evaluated on demand.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IDemandNode : INode
{
    /// <summary>The last evaluation that reached the node, or null if none has.</summary>
    ref LinkedTree? LinkedTree { get; }

    /// <summary>Whether the node, or one below it, may have effects or anything to <see cref="Force"/>.</summary>
    bool HasEagerWork();

    /// <summary>Puts the node, and those below it, into the linker's tree.</summary>
    /// <param name="linker">The pass.</param>
    /// <param name="above">What defines the node's inherited attributes.</param>
    /// <param name="child">Which of its children the node is.</param>
    /// <param name="index">Its place in that list, if it is in one.</param>
    void Link(Linker linker, object? above, int child, int index);

    /// <summary>Links the nodes below one that was itself linked when the stack was deep.</summary>
    void LinkChildren(Linker linker);

    /// <summary>Makes all of the node's own values unknown.</summary>
    void Forget();

    /// <summary>Computes what can't wait for a read: computed children that may have effects or, in a static grammar, everything.</summary>
    void Force();

    /// <summary>Reads an inherited property or a computed child, by its number among the descriptor's attributes.</summary>
    object? ComputeAt(int number);
}
