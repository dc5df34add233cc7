namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The parser's steps from one checkpoint to the next. No repair in it looks back past its start, so it holds for as long as its
/// checkpoint, the text up to its reach and the answers of its hooks do. Its indices count from its start.
/// </summary>
internal sealed class Passage
{
    private readonly LineMap lines;

    public Passage(string text, int start, int length)
    {
        lines = new LineMap(text, start, length);
        Extent = PointAt(length);
    }

    /// <summary>Null at the start of the text.</summary>
    public required Checkpoint? Entry { get; init; }

    /// <summary>The way from its start to its end, which is that of a token with text, or of the whole text.</summary>
    public TextPoint Extent { get; }

    /// <summary>No character from this index on was looked at, except by hooks.</summary>
    public required int Reach { get; init; }

    /// <summary>As in <see cref="LoggedToken"/>.</summary>
    public required (int Terminal, int Start, int End)[] Tokens { get; init; }

    /// <summary>As in <see cref="LoggedReduction"/>.</summary>
    public required (int Rule, int Tokens)[] Reductions { get; init; }

    public required HookCall[] HookCalls { get; init; }

    /// <summary>These three are as in <see cref="Repairer"/>. The errors have no lines yet.</summary>
    public required SyntaxError[] Errors { get; init; }

    public required SyntaxError[] Ambiguities { get; init; }

    public required int[] Resumptions { get; init; }

    /// <summary>Where it stands in the document's current revision. Nodes count their spans from here.</summary>
    public TextPoint CurrentStart { get; set; }

    public TextPoint PointAt(int index) => TextPoint.StartOf(lines.Span(index, index));

    /// <summary>Makes a log hold its steps, as far as a builder needs them, for a place in the text.</summary>
    public void CopyTo(ParseLog log, int start)
    {
        while (log.Tokens.Length < Tokens.Length)
        {
            Buffers.Grow(ref log.Tokens);
        }

        (log.TokenCount, log.ReductionCount) = (0, 0);
        foreach (var token in Tokens)
        {
            log.Tokens[log.TokenCount++] = new(token.Terminal, token.Start < 0 ? -1 : start + token.Start, start + token.End);
        }

        foreach (var (rule, tokens) in Reductions)
        {
            log.Note(new(rule, tokens, default));
        }
    }
}
