namespace AttributeGrammars.CompilerServices;

/// <summary>
/// What replaying a passage made, and what it did to the stack of values. It holds for as long as the passage does, and the cells that
/// it took. Its indices are those of the text for which it was built.
/// </summary>
internal sealed class BuiltPassage
{
    /// <summary>Where the passage began in that text.</summary>
    public required int Start { get; init; }

    /// <summary>How many cells at the bottom of the stack it didn't take.</summary>
    public required int Kept { get; init; }

    /// <summary>What it added to the list in the highest of those, if anything.</summary>
    public required ItemRun? Appended { get; init; }

    /// <summary>The cells that it left above those.</summary>
    public required ParserCell[] Left { get; init; }

    /// <summary>In the order in which they were made, so by their ends.</summary>
    public required NodeExtent[] Nodes { get; init; }

    /// <summary>Where the earliest of its nodes begins.</summary>
    public required int EarliestStart { get; init; }

    public required DroppedText[] Dropped { get; init; }

    /// <summary>The values and the nodes that were refused. They have no lines yet.</summary>
    public required SyntaxError[] Errors { get; init; }

    /// <summary>The last change of the document's current revision that kept or chose it.</summary>
    public long CurrentAt { get; set; }

    /// <summary>One of the cells that it left, for a text in which the passage begins at an index.</summary>
    public ParserCell LeftAt(int number, int start)
    {
        var (cell, shift) = (Left[number], start - Start);
        (cell.Start, cell.PreviousEnd) = (cell.Start + shift, cell.PreviousEnd + shift);
        cell.End = cell.End < 0 ? cell.End : cell.End + shift;
        return cell;
    }
}

/// <param name="Node">A node.</param>
/// <param name="Start">Where its text begins. Without text, that is where the next token does.</param>
/// <param name="End">Where its text ends. Without text, that is where the token before it does.</param>
internal readonly record struct NodeExtent(ParsedNode Node, int Start, int End);

/// <summary>A list item or an optional part that was left out of the tree, because a constructor refused a node in it.</summary>
/// <param name="NodesBefore">How many nodes the passage had made by then.</param>
/// <param name="Start">Where its text begins.</param>
/// <param name="End">Where that ends.</param>
internal readonly record struct DroppedText(int NodesBefore, int Start, int End);
