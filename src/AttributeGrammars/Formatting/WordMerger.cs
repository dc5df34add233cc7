using AttributeGrammars.Printing;

namespace AttributeGrammars.Formatting;

/// <summary>Makes the words to write: with the printer's marks, and the source's spelling and comments.</summary>
internal sealed class WordMerger
{
    private readonly SourceText source;
    private readonly List<Word> printed;
    private readonly Alignment alignment;
    private readonly bool keepsTokens;
    private readonly List<SourceItem> comments = [];

    /// <summary>The index of the first item that isn't dealt with.</summary>
    private int next;

    /// <summary>The token with the most line breaks among those just left out. The next item gets its place.</summary>
    private SourceItem? dropped;

    /// <summary>The printed word that comes next, with the marks that no word has got yet.</summary>
    private Word marked = new("", 0, null);

    /// <param name="source">The text.</param>
    /// <param name="listed">Its tree's words. Their nodes are changed to count the new words.</param>
    /// <param name="alignment">Which are which.</param>
    /// <param name="keepsTokens">Whether to write the source's tokens where the printer has others or none.</param>
    public WordMerger(SourceText source, WordLister listed, Alignment alignment, bool keepsTokens)
    {
        (this.source, printed, this.alignment, this.keepsTokens) = (source, listed.Words, alignment, keepsTokens);
        var (starts, ends) = (new int[printed.Count], new int[printed.Count]);
        for (var index = 0; index < printed.Count; index++)
        {
            marked = printed[index] with { Marks = printed[index].Marks | (marked.Marks & ~Marks.MayBreak) };
            TakeUpTo(alignment.Partners[index] ?? next);
            starts[index] = Words.Count;
            Take(index);
            ends[index] = Words.Count;
        }

        foreach (var node in listed.Nodes.Where(node => node.WordCount > 0))
        {
            var end = printed.Count - node.WordsAfter;
            (node.WordCount, node.WordsAfter) = (ends[end - 1] - starts[end - node.WordCount], Words.Count - ends[end - 1]);
        }
    }

    public List<Word> Words { get; } = [];

    /// <summary>One for each word.</summary>
    public List<WordOrigin> Origins { get; } = [];

    /// <summary>Whether the words are other than the source's tokens.</summary>
    public bool ChangesTokens { get; private set; }

    /// <summary>Makes the lines and blocks those of the source, for they too may differ from the printer's.</summary>
    public void TakeLineTokens(IEnumerable<(int Position, int Indents)> lineTokens)
    {
        var (unread, blocks) = (new Queue<(int Position, int Indents)>(lineTokens), 0);
        for (var index = 0; index < Words.Count; index++)
        {
            Words[index].Marks &= ~Marks.LineToken;
            while (unread.Count > 0 && unread.Peek().Position <= Origins[index].Token.Start)
            {
                Words[index].Marks |= Marks.LineToken;
                blocks += unread.Dequeue().Indents;
            }

            Words[index].Blocks = blocks;
        }
    }

    private static PlacedNode CommonAncestor(PlacedNode one, PlacedNode other)
    {
        while (one != other)
        {
            (one, other) = one.Depth > other.Depth ? (one.Parent!, other) : (one, other.Parent!);
        }

        return one;
    }

    /// <summary>Deals with the comments and the tokens that the printer has no word for.</summary>
    private void TakeUpTo(int end)
    {
        for (; next < end; next++)
        {
            var (item, owner) = (source.Items[next], alignment.Owners[next]);
            if (item.IsComment)
            {
                comments.Add(InPlaceOfDropped(item));
            }
            else if (keepsTokens || (item.IsLineBreak && NeedsLineBreak()))
            {
                // The marks stay before the start of a node, so that a leading token moves to the new line and a trailing one doesn't.
                var startsNode = Words.Count == 0 || CommonAncestor(Words[^1].Node!, owner) != owner;
                Add(new(item.Text, item.Terminal, owner), item, takesMarks: startsNode && !item.IsLineBreak);
            }
            else
            {
                (dropped, ChangesTokens) = (InPlaceOfDropped(item), true);
            }
        }
    }

    /// <summary>Where line breaks are tokens, one that the tree doesn't need may still end a comment, a line or one blank line.</summary>
    private bool NeedsLineBreak() =>
        comments.Count > 0 || (Words.Count > 0 && !(Words is [.., { EndsLine: true }, { EndsLine: true }] && Origins[^1].Comments is []));

    private void Take(int index)
    {
        var word = printed[index];
        var endsNode = word.Node is { WordCount: > 1 } node && node.WordsAfter == printed.Count - index - 1;
        if (alignment.Partners[index] is null)
        {
            // A value has no text but the source's. Without it the tree differs, which the check finds.
            if (!keepsTokens && word.Token is null)
            {
                Add(word, new(word.Text, word.Terminal, source.Items[Math.Max(next - 1, 0)].Start), takesMarks: true, endsNode);
            }

            ChangesTokens |= !keepsTokens;
            return;
        }

        var token = source.Items[next++];
        var isKept = keepsTokens || token.IsLineBreak || Alignment.IsWrittenAs(word, token);
        ChangesTokens |= !isKept;
        Add(isKept ? word with { Text = token.Text, Terminal = token.Terminal } : word, token, takesMarks: true, endsNode);
    }

    private void Add(Word word, SourceItem token, bool takesMarks, bool endsNode = false)
    {
        Words.Add(marked with
        {
            Text = word.Text,
            Terminal = word.Terminal,
            Node = word.Node,
            Followers = word.Followers,
            EndsLine = source.EndsLine(word.Text),
            GapOwner = Words.Count > 0 && word.Node is not null ? CommonAncestor(Words[^1].Node!, word.Node) : null,
            Marks = takesMarks ? marked.Marks : Marks.None,
        });
        Origins.Add(new([.. comments], InPlaceOfDropped(token), endsNode));
        comments.Clear();
        marked.Marks = takesMarks ? Marks.None : marked.Marks;
    }

    private SourceItem InPlaceOfDropped(SourceItem item)
    {
        var placed = dropped?.LineBreaks > item.LineBreaks ? item with { LineBreaks = dropped.LineBreaks } : item;
        dropped = null;
        return placed;
    }
}
