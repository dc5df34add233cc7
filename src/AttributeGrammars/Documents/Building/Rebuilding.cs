namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Builds the tree of a new text. It replays the passages that were read again, and those that take a cell which has changed:
/// they finish the nodes around the edit. All others keep what they made, also if they add to a list that has changed.
/// </summary>
internal sealed class Rebuilding
{
    private const int PassagesAhead = 16;

    private readonly PassageList passages;
    private readonly BuiltPassage[] built;
    private readonly ParseLog log;
    private readonly NodeMaker maker;
    private readonly TreeBuilder builder;
    private readonly int firstIndex;

    /// <summary>The stack is as it should be before this passage.</summary>
    private int replayedUpTo;

    /// <summary>No cell above this height differs from what the old passages found there.</summary>
    private int changedHeight;

    /// <summary>Where the last passage that was read again ends.</summary>
    private int readUpTo;

    /// <param name="parser">The text, with its passages.</param>
    /// <param name="oldNodes">Null to make every node anew, and give it its span at once.</param>
    public Rebuilding(DocumentParser parser, OldNodes? oldNodes)
    {
        (passages, firstIndex) = (parser.Passages!, LineMap.FirstIndex(parser.Text));
        built = new BuiltPassage[passages.Count];
        log = new ParseLog(parser.EngineTable, parser.Text, characters: 0);
        maker = new NodeMaker(parser, built, oldNodes);
        builder = new TreeBuilder(parser.EngineTable, log, parser, maker);
    }

    /// <param name="builtBefore">What a passage made in the old text. Null if it is new.</param>
    public BuiltPassage[] Run(Func<int, BuiltPassage?> builtBefore)
    {
        for (var number = 0; number < built.Length; number++)
        {
            Prefetch.Object(builtBefore(Math.Min(number + PassagesAhead, built.Length - 1)));

            // The last passage makes the root, which is always new.
            var old = builtBefore(number);
            built[number] = old?.Kept >= changedHeight && number < built.Length - 1 ? old : Replay(number, old);
        }

        log.Release();
        return built;
    }

    private static bool AreSame(in ParserCell one, in ParserCell other)
    {
        var haveSameValue = one.Value is ItemRun run && other.Value is ItemRun otherRun
            ? run.Fingerprint == otherRun.Fingerprint
            : one.Value == other.Value;
        return haveSameValue && one.State == other.State
            && (one.Start, one.End, one.PreviousEnd) == (other.Start, other.End, other.PreviousEnd);
    }

    private BuiltPassage Replay(int number, BuiltPassage? old)
    {
        RestoreStackBefore(number);
        var start = passages.StartOf(number);
        passages[number].CopyTo(log, start);

        // Rule 0 does nothing to the cells, but brings in the tokens before it.
        log.Note(new LoggedReduction(Rule: 0, log.TokenCount, default));
        maker.Begin(number, builder.Top);
        builder.ContinueAt(number == 0 ? firstIndex : start);
        builder.Run();
        var made = maker.Finish(start, builder.Cells, builder.Top);
        (replayedUpTo, readUpTo) = (number + 1, old is null ? passages.StartOf(number + 1) : readUpTo);
        changedHeight = builder.Top;
        while (old is not null && changedHeight > made.Kept && IsAsBefore(changedHeight - made.Kept - 1))
        {
            changedHeight--;
        }

        return made;

        // A node that begins in a new passage must be placed in that.
        bool IsAsBefore(int cell) => made.Left[cell].PreviousEnd >= readUpTo && AreSame(made.Left[cell], old.LeftAt(cell, start));
    }

    /// <summary>Puts on the stack what is still there of the cells that the passages since the last replay left.</summary>
    private void RestoreStackBefore(int number)
    {
        if (number == replayedUpTo)
        {
            return;
        }

        var highestMissing = built[number - 1].Kept + built[number - 1].Left.Length;
        builder.SetTop(highestMissing);
        for (var earlier = number - 1; earlier >= replayedUpTo; earlier--)
        {
            for (var skipped = built[earlier]; highestMissing > skipped.Kept; highestMissing--)
            {
                builder.Cells[highestMissing] = skipped.LeftAt(highestMissing - skipped.Kept - 1, passages.StartOf(earlier));
            }
        }
    }
}
