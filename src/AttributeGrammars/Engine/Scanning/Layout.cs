namespace AttributeGrammars.CompilerServices;

/// <summary>What decides, between two tokens, which of NEWLINE, INDENT and DEDENT come next.</summary>
/// <param name="Block">The innermost indented block, if any.</param>
/// <param name="Brackets">How many brackets are open.</param>
/// <param name="Phase">How far the current line has got.</param>
internal readonly record struct Layout(IndentedBlock? Block, int Brackets, LinePhase Phase)
{
    public Indent Indent => Block?.Indent ?? default;

    public bool IsLike(Layout other) => Indent == other.Indent && Brackets == other.Brackets && Phase == other.Phase;
}

internal enum LinePhase
{
    /// <summary>Before a line, whose indentation may open or close blocks.</summary>
    Start,

    /// <summary>The same, when it has closed one, so that it can't open another.</summary>
    Dedented,

    /// <summary>After a repair, before a token whose line and indentation don't count.</summary>
    Repaired,

    /// <summary>After a token, so that a line break ends the line.</summary>
    Inside,
}

internal sealed class IndentedBlock(IndentedBlock? outer, Indent indent, bool isSilent)
{
    public IndentedBlock? Outer => outer;

    public Indent Indent => indent;

    /// <summary>Whether a repair deleted its INDENT, so that it gets no DEDENT.</summary>
    public bool IsSilent => isSilent;
}

/// <summary>The blanks that begin a line, measured in two ways. Where those order two lines differently, tabs are ambiguous.</summary>
/// <param name="Column">With a tab stop at every eighth column.</param>
/// <param name="Blanks">With a tab as one column.</param>
internal readonly record struct Indent(int Column, int Blanks)
{
    private const int TabStop = 8;

    public static Indent At(ScannedText text, int lineStart)
    {
        var (column, blanks) = (0, 0);
        for (var i = lineStart; i < text.Length && text[i] is ' ' or '\t' or '\f'; i++)
        {
            (column, blanks) = text[i] switch
            {
                ' ' => (column + 1, blanks + 1),
                '\t' => (column + TabStop - (column % TabStop), blanks + 1),
                _ => (0, 0),
            };
        }

        return new(column, blanks);
    }
}
