namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The revision of a document whose spans its nodes give. A node counts its span from the passage in which it begins, so a change of
/// revision moves the passages, and touches only the nodes of those that the two revisions don't share.
/// </summary>
internal sealed class CurrentRevision
{
    private Revision current = Revision.None;

    /// <summary>How often the revision has changed. It begins at 1, since a passage that was never current has 0.</summary>
    private long changes = 1;

    public bool Is(Revision revision) => current == revision;

    public void ChangeTo(Revision next)
    {
        if (current == next)
        {
            return;
        }

        var (previous, arriving) = (current, new List<int>());
        for (var number = 0; number < next.Built.Length; number++)
        {
            var passage = next.Built[number];
            if (passage.CurrentAt != changes)
            {
                arriving.Add(number);
            }

            passage.CurrentAt = changes + 1;
        }

        (current, changes) = (next, changes + 1);
        foreach (var passage in previous.Built)
        {
            if (passage.CurrentAt != changes)
            {
                LeaveInPlace(passage);
            }
        }

        for (var number = 0; number < next.Passages.Count; number++)
        {
            next.Passages[number].CurrentStart = next.Passages.StartPointOf(number);
        }

        arriving.ForEach(PlaceNodesOf);
        if (previous.Root is not null)
        {
            // It may not lose a node to the new root, and must still be linked again before it is read.
            Places.Unlink(previous.Root);
        }
    }

    private static void LeaveInPlace(BuiltPassage passage)
    {
        foreach (var extent in passage.Nodes)
        {
            extent.Node.PlaceAt(extent.Node.Start);
        }
    }

    private void PlaceNodesOf(int number)
    {
        var (passages, built) = (current.Passages, current.Built[number]);
        var start = passages.StartOf(number);
        foreach (var extent in built.Nodes)
        {
            var index = extent.Start - built.Start + start;
            var home = index >= start ? number : passages.NumberAt(index);
            extent.Node.PlaceIn(passages[home], index - passages.StartOf(home));
        }
    }
}
