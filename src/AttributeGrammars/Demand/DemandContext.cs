namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The state of one thread's reads on demand, nested in one another. It goes with them to a new stack,
/// and a substitute uses that of the thread which it replaces, so that cycles and fixed points are found across threads.
/// </summary>
internal sealed class DemandContext : LockOwner
{
    [ThreadStatic]
    private static DemandContext? current;

    private StackGuard stack;

    /// <summary>Serves all the cycles that one read meets.</summary>
    private Solver? keptSolver;

    public static DemandContext Current => current ??= new();

    /// <summary>Set while values may be provisional.</summary>
    public Solver? Solver { get; private set; }

    /// <summary>The last cycle that the present read has met.</summary>
    public CyclePath? LastCycle { get; set; }

    public bool HasRoom() => stack.HasRoom();

    public T OnNewStack<T>(Func<T> read) => MoveToNewStack(ref stack, () => AsCurrent(read));

    /// <summary>Makes a read in the context that this thread has become a substitute for, and ends the substitution.</summary>
    public T AsSubstitute<T>(Func<T> read)
    {
        var principal = (DemandContext)ActsFor!;
        var itsStack = principal.stack;
        CloseWindow();
        principal.stack.Reset();
        try
        {
            return principal.AsCurrent(read);
        }
        finally
        {
            principal.stack = itsStack;
            EndSubstitution();
        }
    }

    /// <summary>
    /// Reads an instance that may be on a cycle. Every read meanwhile must come to the solver, so none may skip the lock.
    /// </summary>
    public T Solve<TKey, T>(TypedMemo<TKey, T> memo, in AttributeInstance instance)
    {
        DisableWindow();
        try
        {
            Solver = keptSolver ??= new(this);
            Solver.Restart();
            return Solver.Read(memo, instance);
        }
        finally
        {
            Solver = null;
            instance.Node.LinkedTree?.EndSolving();
            EnableWindow();
        }
    }

    /// <summary>Makes sure that the node has a tree that is good, and leaves that unlocked.</summary>
    public void Link(IDemandNode node, string attribute)
    {
        AwaitSubstitutes();
        using var scope = Enter(node, attribute);
        if (scope.Access == Access.Substitute)
        {
            EndSubstitution();
        }
    }

    /// <summary>Locks the node's tree, first linking the node if it has none that is good.</summary>
    public Scope Enter(IDemandNode node, string attribute)
    {
        while (true)
        {
            (node as IUpdatedNode)?.Prepare(attribute);
            var tree = Volatile.Read(ref node.LinkedTree);
            if (tree is not null)
            {
                var scope = Lock(tree, maySubstitute: true);
                if (scope.Access == Access.Acquired)
                {
                    tree.BeginRead(node, attribute);
                }

                if (scope.Access == Access.Substitute || (node.LinkedTree == tree && !(tree.IsStale && scope.Access == Access.Acquired)))
                {
                    return scope;
                }

                using (scope)
                {
                    if (node.LinkedTree != tree)
                    {
                        continue;
                    }

                    if (tree.Root.LinkedTree == tree)
                    {
                        Linker.Restore(tree);
                        continue;
                    }
                }
            }

            if (node is IUpdatedNode)
            {
                continue;
            }

            if (node.Describe().NeedsNothing)
            {
                Linker.FirstRead(node);
            }
            else if (tree is not null || !GivenValues.TryEvaluate(node))
            {
                Linker.LinkAlone(node, tree, attribute);
            }
        }
    }

    protected override void EndRead() => (LastCycle, keptSolver) = (null, null);

    private T AsCurrent<T>(Func<T> read)
    {
        var before = current;
        current = this;
        try
        {
            return read();
        }
        finally
        {
            current = before;
        }
    }
}
