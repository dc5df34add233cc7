using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>The nodes that one evaluation linked. One thread at a time computes in them; finished values are read with no lock.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public class LinkedTree : TreeLock
{
    /// <summary>How many of its rules that count against <see cref="CallDepth"/> are running, or have thrown in this read.</summary>
    internal int OpenCalls;

    /// <summary>In an extensible grammar, the last number that a node was given.</summary>
    internal int LastNode;

    /// <summary>Each aspect's values for those nodes, by the aspect's number.</summary>
    internal object?[]? AspectTables;

    private static long lastNumber;

    internal LinkedTree(IDemandNode root, object? given, bool keepsValues) =>
        (Root, Given, KeepsValues, HasEagerWork) = (root, given, keepsValues, root.HasEagerWork());

    internal static long LastNumber => Volatile.Read(ref lastNumber);

    internal IDemandNode Root { get; private protected set; }

    /// <summary>What holds the arguments of <c>Evaluate</c>.</summary>
    internal object? Given { get; private protected set; }

    /// <summary>Whether subtrees that need nothing and were evaluated before stay as they are, as on a first read.</summary>
    internal bool KeepsValues { get; }

    /// <summary>Greater in later trees.</summary>
    internal long Number { get; } = Interlocked.Increment(ref lastNumber);

    /// <summary>Whether linking failed or another evaluation took nodes. It must be linked again before anything is computed.</summary>
    internal bool IsStale
    {
        get;
        set => (field, IsShallow) = (value, IsShallow && !value);
    }

    /// <summary>Whether it is linked and good, and so low that a recursion from parent to child needs no look at the stack.</summary>
    internal bool IsShallow { get; set; }

    internal bool IsLinked { get; set; }

    /// <summary>Whether a read has thrown, and so may have left many rules marked as started that aren't running.</summary>
    internal bool HasFailed { get; set; }

    /// <summary>Whether what can't wait for a read is still to be done.</summary>
    internal bool HasEagerWork { get; set; }

    /// <summary>Whether a read began it, and not <c>Evaluate</c>. Its root may then lie in a larger tree.</summary>
    internal bool IsFirstRead { get; set; }

    /// <summary>Whether its root needs inherited values and has none. Only what doesn't depend on them can be read.</summary>
    internal bool IsPartial => Asked is not null;

    /// <summary>In a partial tree, what is being read.</summary>
    internal (IDemandNode Node, string Attribute)? Asked { get; set; }

    /// <summary>Comes when a read has taken the lock.</summary>
    internal virtual void BeginRead(IDemandNode node, string attribute)
    {
        OpenCalls = 0;
        if (IsPartial)
        {
            Asked = (node, attribute);
        }
    }

    /// <summary>In an incremental tree, lasts as long as rules may run.</summary>
    internal virtual IDisposable? Listen() => null;

    /// <summary>Comes before each read that takes the long way. An incremental tree may take the value away.</summary>
    internal virtual void NoteRead(in AttributeInstance instance)
    {
    }

    /// <summary>Comes before each rule that the library runs.</summary>
    internal virtual RecordedRun BeginRun(in AttributeInstance instance) => default;

    /// <summary>Comes after it, unless it throws.</summary>
    internal virtual void EndRun(RecordedRun run)
    {
    }

    /// <summary>Comes when the solver hands back.</summary>
    internal virtual void EndSolving()
    {
    }

    /// <summary>Links a computed child, and says how many nodes that brought into the tree.</summary>
    internal virtual int LinkComputed(IDemandNode node, IDemandNode parent, int child, int index, Nesting nesting, AddressScope? scope) =>
        Linker.LinkComputed(node, parent, child, index, nesting, scope);

    /// <summary>The same evaluation, to be linked again.</summary>
    internal LinkedTree Renewed() =>
        new(Root, Given, KeepsValues || IsLinked) { HasEagerWork = HasEagerWork, IsFirstRead = IsFirstRead, Asked = Asked };

    /// <summary>The failure of a read that needs more than a partial tree has.</summary>
    internal EvaluationException Unevaluated()
    {
        var (node, attribute) = Asked!.Value;
        var needy = node.Describe().NeedsNothing ? Root : node;
        return Failures.Unevaluated(node, attribute, needy.Describe().Needs(" and "));
    }
}
