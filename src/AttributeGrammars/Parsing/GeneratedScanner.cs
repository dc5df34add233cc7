using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace AttributeGrammars.CompilerServices;

/// <summary>Cuts a text into tokens by the longest match, in linear time. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1051:Do not declare visible instance fields", Justification = "Parsers use them in their inner loop.")]
public abstract class GeneratedScanner : ParsedText
{
    /// <summary>Where the last token scanned begins.</summary>
    protected internal int TokenStart;

    /// <summary>Where it ends.</summary>
    protected internal int TokenEnd;

    /// <summary>A token that begins before here may run into a known dead end, so only <see cref="ScanByTable"/> may scan it.</summary>
    protected int DeadEndsUntil;

    private DeadEnds? deadEnds;

    /// <summary>Prepares to scan a text.</summary>
    protected GeneratedScanner(ScannerTable table, string text)
        : base(text)
    {
        Tokens = table;
        Rewind();
    }

    internal ScannerTable Tokens { get; }

    /// <summary>After text that is no token: the terminal that it began as, or 0.</summary>
    internal int Unfinished { get; private set; }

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
            else if (i <= DeadEndsUntil && matchRow != 0 && deadEnds!.IsKnown(row, i, out _))
            {
                break;
            }
        }

        if (matchRow == 0)
        {
            // A character of which only the first half fits is the obstacle, not a part of the token.
            i = Math.Max(TokenStart, SurrogatePairs.RoundDown(text, i));
            Unfinished = i == TokenStart ? 0 : Tokens.Nearest(rows, row);
            TokenEnd = i > TokenStart ? i : char.IsSurrogatePair(text, i) ? i + 2 : i + 1;
            return 0;
        }

        if (i - matchEnd > DeadEnds.Spacing)
        {
            DeadEndsUntil = Math.Max(DeadEndsUntil, i);
            (deadEnds ??= new(rows, columns)).Remember(text, matchRow, matchEnd, i, stop: (row, i));
        }

        TokenEnd = matchEnd;
        return rows[matchRow];
    }

    private bool FinishByHook(int terminal)
    {
        var end = EndByHook(Tokens, terminal, TokenStart);
        (Unfinished, TokenEnd) = (terminal, end < 0 ? Text.Length : end);
        return end >= 0;
    }
}
