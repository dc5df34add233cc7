namespace AttributeGrammars.CompilerServices;

/// <summary>Finds NEWLINE, INDENT and DEDENT in the skipped text between two tokens, as Python does.</summary>
internal sealed class LineScanner(TokenTable tokens, ScannedText text)
{
    private (int From, int To, Indent? Indent) lastGap = (-1, -1, null);

    /// <summary>The terminal or the fault that comes before the next token, or 0 if none does.</summary>
    /// <param name="from">Where the last token ends.</param>
    /// <param name="to">Where the next begins.</param>
    /// <param name="layout">Becomes what holds after that terminal, or once that fault is forgiven.</param>
    public int Before(int from, int to, ref Layout layout)
    {
        var isEnd = to == text.Length;
        if (layout.Brackets > 0 || (layout.Phase == LinePhase.Repaired && !isEnd) || IndentAfter(from, to) is not { } indent)
        {
            return 0;
        }

        if (layout.Phase >= LinePhase.Repaired)
        {
            layout = layout with { Phase = LinePhase.Start };
            if (tokens.NewLine != 0)
            {
                return tokens.NewLine;
            }
        }

        return tokens.Indent == 0 ? 0 : ChangeOfBlock(indent, ref layout);
    }

    public Layout After(int terminal, Layout layout)
    {
        var change = tokens.Is(terminal, TokenTraits.OpensBracket) ? 1 : tokens.Is(terminal, TokenTraits.ClosesBracket) ? -1 : 0;
        return new(layout.Block, Math.Max(layout.Brackets + change, 0), LinePhase.Inside);
    }

    /// <summary>An inserted INDENT opens a block that holds just the next line.</summary>
    public Layout AfterInserted(int terminal, Layout layout)
    {
        if (terminal == tokens.Indent)
        {
            var deeper = new Indent(layout.Indent.Column + 1, layout.Indent.Blanks + 1);
            return new(new(layout.Block, deeper, isSilent: false), layout.Brackets, LinePhase.Repaired);
        }

        var phase = terminal == tokens.NewLine ? LinePhase.Start : layout.Phase == LinePhase.Inside ? LinePhase.Inside : LinePhase.Repaired;
        return After(terminal, layout) with { Phase = phase };
    }

    /// <summary>The layout as if a token had not been there. Null for a DEDENT, whose block would never end.</summary>
    public Layout? Without(Token token, Layout before)
    {
        var after = token.After.Layout with { Phase = LinePhase.Repaired };
        return token.HasText ? before with { Phase = before.Phase == LinePhase.Inside ? LinePhase.Inside : LinePhase.Start }
            : token.Terminal == tokens.Dedent ? null
            : token.Terminal == tokens.Indent ? after with { Block = new(after.Block!.Outer, after.Indent, isSilent: true) }
            : after;
    }

    /// <summary>The indentation of the line that begins in some skipped text, if one does. The end of the text has none.</summary>
    public Indent? IndentAfter(int from, int to)
    {
        if (to == text.Length)
        {
            return default(Indent);
        }

        if (lastGap.From != from || lastGap.To != to)
        {
            lastGap = (from, to, LastLineStart(from, to) is >= 0 and var start ? Indent.At(text, start) : null);
        }

        return lastGap.Indent;
    }

    private int LastLineStart(int from, int to)
    {
        var (lineStart, onlyBlanks) = (from == LineMap.FirstIndex(text.Characters) ? from : -1, true);
        for (var i = from; i < to; i++)
        {
            if (text[i] is '\n' or '\r')
            {
                (lineStart, onlyBlanks) = (i + 1, true);
            }
            else if (text[i] == '\\' && onlyBlanks && i + 1 < to && text[i + 1] is '\n' or '\r')
            {
                // A backslash joins two lines, unless it is the end of a comment.
                i += text[i + 1] == '\r' && i + 2 < to && text[i + 2] == '\n' ? 2 : 1;
            }
            else
            {
                onlyBlanks &= text[i] is ' ' or '\t' or '\f';
            }
        }

        return lineStart;
    }

    private int ChangeOfBlock(Indent indent, ref Layout layout)
    {
        while (layout.Block is { } block && indent.Column < block.Indent.Column)
        {
            // A line between two levels is forgiven by counting it to the nearer.
            var outer = layout with { Block = block.Outer };
            if (!block.IsSilent && block.Indent.Column - indent.Column <= indent.Column - outer.Indent.Column)
            {
                layout = layout with { Block = new(block.Outer, indent, isSilent: false) };
                return ScanFault.Misaligned;
            }

            layout = outer with { Phase = LinePhase.Dedented };
            if (!block.IsSilent && tokens.Dedent != 0)
            {
                return tokens.Dedent;
            }
        }

        if (indent.Column == layout.Indent.Column)
        {
            return indent.Blanks == layout.Indent.Blanks ? 0 : ScanFault.MixedTabs;
        }

        var (isMixed, isMisaligned) = (indent.Blanks <= layout.Indent.Blanks, layout.Phase == LinePhase.Dedented);
        layout = layout with { Block = new(layout.Block, indent, isSilent: isMisaligned || isMixed) };
        return isMisaligned ? ScanFault.Misaligned : isMixed ? ScanFault.MixedTabs : tokens.Indent;
    }
}
