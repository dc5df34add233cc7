using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>The pass that tells each node of a subtree its parent and its tree, and forgets its values. It runs no rule.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public class Linker
{
    /// <summary>How deep computed children may nest in a shallow tree. Each may take a stride of the stack.</summary>
    private const int MostShallowDepth = 3;

    /// <summary>What a shared node of an extensible grammar has for a parent.</summary>
    internal static readonly object SeveralParents = new();

    private readonly DemandContext context = DemandContext.Current;
    private readonly nuint stackLimit = StackGuard.UncheckedLimit;
    private readonly LinkedTree tree;

    /// <summary>A tree that nodes may be taken from, because this pass or its caller has locked it.</summary>
    private LinkedTree? source;
    private LockSet locks;
    private Stack<IDemandNode>? deferred;
    private List<LinkedTree>? unfinished;
    private AddressScope? scope;

    /// <summary>Whether a subtree of unknown depth has stayed in the tree that it was in.</summary>
    private bool hasSkipped;

    private int linked;

    /// <summary>Stands for the number of a node that has none.</summary>
    private int unnumbered;

    private protected Linker(LinkedTree tree, Nesting? nesting, AddressScope? scope)
        : this(tree, nesting, source: null) => this.scope = scope;

    private Linker(LinkedTree tree, Nesting? nesting, LinkedTree? source) => (this.tree, Nesting, this.source) = (tree, nesting, source);

    /// <summary>Where the nodes' contributions with a <c>to</c> are sorted.</summary>
    public virtual AddressScope Scope => scope ??= new(tree.Root);

    /// <summary>The computed children that the nodes lie in.</summary>
    public Nesting? Nesting { get; }

    /// <summary>Whether a node must leave its children to <see cref="Defer"/>.</summary>
    public bool IsDeep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => CallStack.Position < stackLimit;
    }

    private protected AddressScope? GivenScope => scope;

    private protected IEnumerable<IDemandNode> Deferred => deferred ?? [];

    private int Depth => Nesting?.Depth ?? 0;

    /// <summary>Starts an evaluation in which everything is computed anew.</summary>
    /// <param name="root">The top of the subtree.</param>
    /// <param name="given">What defines its inherited attributes.</param>
    public static void Evaluate(IDemandNode root, object? given)
    {
        Outflow.Of(root)?.Restart();
        Start(new(root, given, keepsValues: false), null);
    }

    /// <summary>Takes a node that needs inherited values.</summary>
    /// <param name="node">The node.</param>
    /// <param name="itsTree">Its field.</param>
    /// <param name="parent">Its field for its parent.</param>
    /// <param name="above">Its new parent.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Adopt(IDemandNode node, ref LinkedTree? itsTree, ref object? parent, object? above)
    {
        Prefetch.Past(ref itsTree);
        if (itsTree is { } old && (old != source || parent != above))
        {
            TakeOver(node, hasMoved: parent != above);
        }

        (itsTree, parent) = (tree, above);
        linked++;
    }

    /// <summary>Takes a node that needs nothing, and so may be shared. False if it stays as it is.</summary>
    /// <param name="node">The node.</param>
    /// <param name="itsTree">Its field.</param>
    /// <param name="mayHoldAddressee">Whether items may be addressed to a node in it, so that its values depend on its tree.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Claim(IDemandNode node, ref LinkedTree? itsTree, bool mayHoldAddressee = false) =>
        ClaimNew(ref itsTree) || Reclaim(node, ref itsTree, ref unnumbered, mayHoldAddressee) || Skip(node);

    /// <summary>The same in an extensible grammar, where an aspect can make any node's values depend on its place.</summary>
    /// <param name="node">The node.</param>
    /// <param name="itsTree">Its field.</param>
    /// <param name="number">Its field for <see cref="NextNumber"/>.</param>
    /// <param name="parent">Its field for its parent.</param>
    /// <param name="above">Its new parent.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ClaimNumbered(IDemandNode node, ref LinkedTree? itsTree, ref int number, ref object? parent, object? above)
    {
        var isTaken = ClaimNew(ref itsTree) || Reclaim(node, ref itsTree, ref number, dependsOnTree: true) || Skip(node);
        if (itsTree == tree)
        {
            // At a second place, a new number drops what aspects have computed for the first.
            parent = isTaken ? above : SeveralParents;
            Volatile.Write(ref number, NextNumber());
        }

        return isTaken;
    }

    /// <summary>The number under which aspects keep a node's values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextNumber() => ++tree.LastNode;

    /// <summary>Links the node's children later, from a shallow stack.</summary>
    public void Defer(IDemandNode node) => (deferred ??= new()).Push(node);

    /// <summary>Links a computed child, and says how many nodes that brought into the tree.</summary>
    internal static int LinkComputed(IDemandNode node, IDemandNode parent, int child, int index, Nesting nesting, AddressScope? scope)
    {
        var linker = new Linker(parent.LinkedTree!, nesting, scope);
        linker.Run(node, parent, child, index);
        return linker.linked;
    }

    internal static void FirstRead(IDemandNode root) => Start(new(root, null, keepsValues: true) { IsFirstRead = true }, null);

    /// <summary>Makes a partial tree of a node that needs inherited values, unless another thread is quicker. No effect runs.</summary>
    /// <param name="root">The node.</param>
    /// <param name="seen">The tree that it was last seen in, which is no longer good.</param>
    /// <param name="attribute">What is being read.</param>
    internal static void LinkAlone(IDemandNode root, LinkedTree? seen, string attribute)
    {
        // A stale tree is linked by whoever reads it next, under its lock.
        var unlinked = new LinkedTree(root, null, keepsValues: true) { Asked = (root, attribute), HasEagerWork = false, IsStale = true };
        Interlocked.CompareExchange(ref root.LinkedTree, unlinked, seen);
    }

    /// <summary>Links a stale tree's tree again. The caller holds its lock.</summary>
    internal static void Restore(LinkedTree stale) => Start(stale.Renewed(), stale);

    private protected void LinkSubtree(IDemandNode top, object? above, int child, int index)
    {
        context.AwaitSubstitutes();
        top.Link(this, above, child, index);
        while (deferred is { Count: > 0 })
        {
            deferred.Pop().LinkChildren(this);
        }
    }

    private static void Start(LinkedTree tree, LinkedTree? source)
    {
        using var scope = DemandContext.Current.Lock(tree);
        new Linker(tree, null, source).Run(tree.Root, tree.Given, 0, 0);
        try
        {
            if (tree.HasEagerWork)
            {
                EagerWork.Do(tree);
                tree.HasEagerWork = false;
            }
        }
        finally
        {
            tree.IsStale |= tree.HasEagerWork;
        }
    }

    private void Run(IDemandNode top, object? above, int child, int index)
    {
        var isComplete = false;
        try
        {
            LinkSubtree(top, above, child, index);
            var isShallow = deferred is null && !hasSkipped && Depth <= MostShallowDepth;
            tree.IsShallow = isShallow && (Depth == 0 ? !tree.IsStale : tree.IsShallow);
            isComplete = tree.IsLinked = true;
        }
        finally
        {
            tree.IsStale |= !isComplete;
            locks.Release();
        }

        // Whoever has read the root may go on to read any node below it, also one that another thread is still linking.
        unfinished?.ForEach(static other => DemandContext.Current.Lock(other).Dispose());
    }

    private void TakeOver(IDemandNode node, bool hasMoved)
    {
        LinkedTree old;
        do
        {
            old = node.LinkedTree!;
            if (tree.IsPartial && !old.IsPartial && old.Root.LinkedTree == old)
            {
                // A mere read must not take a node from a tree that was evaluated.
                throw tree.Unevaluated();
            }

            if (old == tree || !TryLock(old))
            {
                throw IsEvaluationRoot(node) ? Failures.EvaluatedByRule(node) : Failures.Shared(node, node.Describe().Needs(" and "));
            }
        }
        while (node.LinkedTree != old);

        // Its old parent would go on to read values that belong to the new place.
        old.IsStale |= hasMoved;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ClaimNew(ref LinkedTree? itsTree)
    {
        Prefetch.Past(ref itsTree);
        var isNew = itsTree is null && Interlocked.CompareExchange(ref itsTree, tree, null) is null;
        linked += isNew ? 1 : 0;
        return isNew;
    }

    private bool Reclaim(IDemandNode node, ref LinkedTree? itsTree, ref int number, bool dependsOnTree)
    {
        while (true)
        {
            var old = Volatile.Read(ref itsTree)!;
            var isRecent = old.Number > tree.Number && !IsEvaluationRoot(node);
            var isGood = !old.IsStale && (tree.IsPartial || IsEvaluationRoot(node) || !(old.IsPartial || dependsOnTree));
            if (old == tree || (isGood && (tree.KeepsValues || isRecent)))
            {
                if (old != tree && !old.IsLinked)
                {
                    (unfinished ??= []).Add(old);
                }

                return false;
            }

            if (!TryLock(old))
            {
                return IsEvaluationRoot(node) && !tree.KeepsValues ? throw Failures.Reentered(node) : false;
            }

            if (itsTree == old)
            {
                old.IsStale |= dependsOnTree || ReferenceEquals(node, old.Root);
                number = 0;
                Volatile.Write(ref itsTree, tree);
                return true;
            }
        }
    }

    private bool Skip(IDemandNode node)
    {
        hasSkipped = hasSkipped || node.Describe().ChildList.Length > 0;
        return false;
    }

    private bool IsEvaluationRoot(IDemandNode node) => Depth == 0 && ReferenceEquals(node, tree.Root) && node.LinkedTree != tree;

    /// <summary>False if rules are running in the tree and wait for this pass.</summary>
    private bool TryLock(LinkedTree other)
    {
        if (other != source && !locks.TryAdd(other, context))
        {
            return false;
        }

        source ??= other;
        return true;
    }
}
