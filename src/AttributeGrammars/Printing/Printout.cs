using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Printing;

/// <summary>One text of a tree, and where its nodes are in it.</summary>
internal sealed class Printout
{
    private readonly WordLister listed;
    private readonly GapChooser gaps;
    private readonly LineWriter lines;

    /// <param name="grammar">The syntax.</param>
    /// <param name="hooks">Its hooks.</param>
    /// <param name="root">The tree.</param>
    /// <param name="width">The width of a line.</param>
    /// <param name="enclosed">The ordinals of nodes that get brackets in any case.</param>
    /// <param name="caution">How far to trust what a contextual scanner rules out.</param>
    /// <exception cref="ArgumentException">A node has no text.</exception>
    public Printout(PrintGrammar grammar, PrintHooks hooks, object root, int width, List<int> enclosed, Caution caution)
    {
        var speller = new TokenSpeller(grammar.Lexicon, hooks);
        listed = new(grammar, speller, root, [.. enclosed]);
        if (listed.Missed.Count > 0)
        {
            listed = new(grammar, speller, root, [.. enclosed, .. listed.Missed]);
        }

        gaps = new(grammar, hooks, listed.Words, caution);
        lines = new(listed.Words, gaps.Gaps, new(width));
    }

    public string Text => lines.Text;

    /// <summary>Each node before those below it. The root is the first.</summary>
    public List<PlacedNode> Nodes => listed.Nodes;

    /// <summary>Why the text is wrong, so far as that shows without a parser.</summary>
    public ArgumentException? Flaw()
    {
        if (gaps.Joined is { } index)
        {
            var (before, word) = (listed.Words[index - 1], listed.Words[index]);
            return word.GapOwner!.Refusal(
                $"{ValueText.Of(before.Text)} would run into {ValueText.Of(word.Text)}, and nothing that is skipped there parts them");
        }

        return listed.Misread?.Refusal(
            "it needs brackets there, and no production of the form opening literal, child, closing literal fits its place");
    }

    /// <summary>The lowest node that holds all of a span.</summary>
    public PlacedNode NodeAround(SourceSpan span)
    {
        var count = listed.Words.Count;
        var first = Math.Max(Array.FindLastIndex(lines.Starts, start => start <= span.Start), 0);
        var last = Math.Max(Array.FindLastIndex(lines.Starts, start => start < span.End), first);
        var node = listed.Words[first].Node ?? Nodes[0];
        while (node.Parent is not null && count - node.WordsAfter <= last)
        {
            node = node.Parent;
        }

        return node;
    }
}
