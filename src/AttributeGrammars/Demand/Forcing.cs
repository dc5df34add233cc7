using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>A node of a static extensible grammar, where an evaluation computes every attribute.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IForcedNode
{
    /// <summary>Computes the attributes of the nodes below it, and then its own.</summary>
    void ForceAll(Forcing forcing);
}

/// <summary>One pass of <see cref="IForcedNode.ForceAll"/> over a tree.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Forcing
{
    private readonly nuint stackLimit = StackGuard.UncheckedLimit;
    private readonly LinkedTree tree;
    private Stack<IForcedNode>? deferred;
    private HashSet<object>? shared;

    private Forcing(LinkedTree tree) => this.tree = tree;

    /// <summary>Whether it has met a node with effects.</summary>
    public bool HasEffects { get; set; }

    /// <summary>Whether the stack is too deep for the node, which then has its turn later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Defers(IForcedNode node) => CallStack.Position < stackLimit && Defer(node);

    /// <summary>For a node that may be shared: whether it belongs to this tree, and has not had its turn at another place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsDue(IForcedNode node, LinkedTree? itsTree, object? parent) =>
        itsTree == tree && (parent != Linker.SeveralParents || (shared ??= new(NodeIdentity.Instance)).Add(node));

    /// <summary>Computes all of a tree's attributes, and says whether it has effects to run.</summary>
    internal static bool Run(IForcedNode root, LinkedTree tree)
    {
        var forcing = new Forcing(tree);
        root.ForceAll(forcing);
        while (forcing.deferred is { Count: > 0 } deferred)
        {
            deferred.Pop().ForceAll(forcing);
        }

        return forcing.HasEffects;
    }

    private bool Defer(IForcedNode node)
    {
        (deferred ??= new()).Push(node);
        return true;
    }
}
