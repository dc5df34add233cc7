using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace AttributeGrammars.CompilerServices;

/// <summary>Cuts a text into tokens by the longest match, in linear time. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1051:Do not declare visible instance fields", Justification = "Parsers use them in their inner loop.")]
public abstract class GeneratedScanner
{
    /// <summary>How far apart the positions are at which dead ends are remembered.</summary>
    private const int DeadEndSpacing = 16;

    /// <summary>The text.</summary>
    protected internal readonly string Text;

    /// <summary>Where the last token scanned begins.</summary>
    protected internal int TokenStart;

    /// <summary>Where it ends.</summary>
    protected internal int TokenEnd;

    /// <summary>A token that begins before here may run into a known dead end, so only <see cref="ScanByTable"/> may scan it.</summary>
    protected int DeadEndsUntil;

    private HashSet<(int Row, int Index)>? deadEnds;
    private LineMap? lines;
    private TokenTexts? texts;

    /// <summary>Prepares to scan a text.</summary>
    protected GeneratedScanner(ScannerTable table, string text)
    {
        Text = text ?? throw new ArgumentNullException(nameof(text));
        Tokens = table;
        Rewind();
    }

    internal ScannerTable Tokens { get; }

    /// <summary>After text that is no token: the terminal that it began as, or 0.</summary>
    internal int Unfinished { get; private set; }

    /// <summary>The place of some text.</summary>
    protected internal SourceSpan Span(int start, int end) => (lines ??= new LineMap(Text)).Span(start, end);

    /// <summary>The text of a token.</summary>
    protected string TextOf(int start, int end) => (texts ??= new TokenTexts(Text.Length)).Cut(Text, start, end);

    /// <summary>Scans the first token from an index on. For text that is no token, it gives the number after the last terminal.</summary>
    protected internal int ScanByTable(int from)
    {
        TokenEnd = from;
        while ((TokenStart = TokenEnd) < Text.Length)
        {
            var terminal = LongestMatch();
            if (terminal == 0 || (Tokens.Hooked[terminal] && !FinishByHook(terminal)))
            {
                return Tokens.TokenCount;
            }

            if (terminal < Tokens.TokenCount)
            {
                return terminal;
            }
        }

        return 0;
    }

    /// <summary>Scans the rest of the token at <see cref="TokenStart"/>, which has led to a state by an index.</summary>
    protected int Resume(int state, int index)
    {
        var (text, rows, columns) = (Text, Tokens.Rows, Tokens.Columns);
        var row = state * Tokens.Start;
        for (; (uint)index < (uint)text.Length && rows[row + columns[text[index]]] is not 0 and var next; index++)
        {
            row = next;
        }

        var terminal = rows[row];
        TokenEnd = index;
        return terminal != 0 && terminal < Tokens.TokenCount && !Tokens.Hooked[terminal] ? terminal : ScanByTable(TokenStart);
    }

    /// <summary>Calls the method that scans a terminal.</summary>
    protected virtual int CallScanHook(int terminal, int start) => -1;

    private protected void Rewind() => TokenStart = TokenEnd = LineMap.FirstIndex(Text);

    private int LongestMatch()
    {
        var (text, rows, columns) = (Text, Tokens.Rows, Tokens.Columns);
        var (row, i) = (Tokens.Start, TokenStart);
        var (matchRow, matchEnd) = (0, i);
        while (i < text.Length && rows[row + columns[text[i]]] is not 0 and var next)
        {
            row = next;
            i++;
            if (rows[row] != 0)
            {
                (matchRow, matchEnd) = (row, i);
            }
            else if (i <= DeadEndsUntil && matchRow != 0 && i % DeadEndSpacing == 0 && deadEnds!.Contains((row, i)))
            {
                break;
            }
        }

        if (matchRow == 0)
        {
            Unfinished = i == TokenStart ? 0 : Tokens.Nearest(row);
            TokenEnd = i > TokenStart ? i : char.IsSurrogatePair(text, i) ? i + 2 : i + 1;
            return 0;
        }

        if (i - matchEnd > DeadEndSpacing)
        {
            RememberDeadEnd(matchRow, matchEnd, i);
        }

        TokenEnd = matchEnd;
        return rows[matchRow];
    }

    /// <summary>Reps's method: text that was read in vain is not read again in the same state.</summary>
    private void RememberDeadEnd(int row, int from, int to)
    {
        deadEnds ??= [];
        DeadEndsUntil = Math.Max(DeadEndsUntil, to);
        for (var i = from; i < to;)
        {
            row = Tokens.Rows[row + Tokens.Columns[Text[i++]]];
            if (i % DeadEndSpacing == 0)
            {
                deadEnds.Add((row, i));
            }
        }
    }

    private bool FinishByHook(int terminal)
    {
        var end = CallScanHook(terminal, TokenStart);
        if (end >= 0 && (end <= TokenStart || end > Text.Length))
        {
            throw new InvalidOperationException(
                FormattableString.Invariant($"The method that scans a {Tokens.Names[terminal]} at index {TokenStart} returned {end}. ")
                + "It must return the index just past its end, or -1 if it has none.");
        }

        (Unfinished, TokenEnd) = (terminal, end < 0 ? Text.Length : end);
        return end >= 0;
    }
}
