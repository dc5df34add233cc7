using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Starts and renews the evaluations of incremental grammars on demand.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Updates
{
    /// <summary>Starts an evaluation in which everything is computed anew.</summary>
    /// <param name="root">The top of the subtree.</param>
    /// <param name="given">What defines its inherited attributes.</param>
    public static void Evaluate(IRecordedNode root, object? given)
    {
        Outflow.Of(root)?.Restart();
        MakeRoot(root);
        Run(new(root, given), keepsValues: false);
    }

    /// <summary>The same, but keeps every value that still holds.</summary>
    public static void Reevaluate(IRecordedNode root, object? given)
    {
        MakeRoot(root);
        Run(new(root, given), keepsValues: true);
    }

    /// <summary>Gives a node a tree that is up to date, under the root that it stands below.</summary>
    /// <param name="node">The node.</param>
    /// <param name="attribute">What is being read.</param>
    public static void Prepare(IRecordedNode node, string attribute)
    {
        if (IsReady(node.LinkedTree))
        {
            return;
        }

        var top = (IRecordedNode)Places.TopOf(node);
        if (!IsReady(top.LinkedTree) || !ReferenceEquals(top.LinkedTree!.Root, top))
        {
            Open(top, node, attribute);
        }

        if (top.LinkedTree is RecordedTree tree && node.LinkedTree != tree && ReferenceEquals(Places.TopOf(node), top))
        {
            using var scope = DemandContext.Current.Lock(tree);
            if (node.LinkedTree != tree)
            {
                tree.LinkLoose(node);
            }
        }
    }

    private static bool IsReady(LinkedTree? linked) =>
        linked is RecordedTree tree && (tree.IsUpToDate || Observations.Includes(tree) || tree.IsUntouched());

    private static void MakeRoot(IRecordedNode root)
    {
        if (!Observations.AreWanted)
        {
            Places.Detach(root);
        }
    }

    private static void Open(IRecordedNode top, IRecordedNode asked, string attribute)
    {
        var own = top.LinkedTree is { IsPartial: false } tree && ReferenceEquals(tree.Root, top) ? tree : null;
        if (top.Describe().NeedsNothing)
        {
            Run(new(top, null) { IsFirstRead = own?.IsFirstRead ?? true }, keepsValues: true);
        }
        else if (!GivenValues.TryEvaluate(top))
        {
            Run(new(top, own?.Given) { Asked = own is null ? (asked, attribute) : null }, keepsValues: own is not null);
        }
    }

    /// <param name="fresh">A tree for the root, which serves unless an older one can.</param>
    /// <param name="keepsValues">Whether an older one may.</param>
    private static void Run(RecordedTree fresh, bool keepsValues)
    {
        var (context, root) = (DemandContext.Current, (IRecordedNode)fresh.Root);
        var isEdited = keepsValues && (root.Place.Has(PlaceMarks.Linked) || root.LinkedTree is not null);
        var linker = new RecordingLinker(fresh, isInRule: Observations.AreWanted && !isEdited);
        using var scope = context.Lock(fresh);
        try
        {
            var tree = keepsValues && !linker.IsInRule && !fresh.IsPartial ? linker.ChooseTree(root) : fresh;
            using var inner = context.Lock(tree);
            tree.IsFirstRead = fresh.IsFirstRead;
            if (tree.Update(root, fresh.Given, linker))
            {
                GivenValues.Forget(root);
                tree.DoEagerWork();
                return;
            }
        }
        finally
        {
            linker.ReleaseLocks();
        }

        Run(new(root, fresh.Given) { IsFirstRead = fresh.IsFirstRead }, keepsValues: false);
    }
}
