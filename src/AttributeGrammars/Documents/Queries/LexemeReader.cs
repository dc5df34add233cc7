namespace AttributeGrammars.CompilerServices;

/// <summary>Lists the tokens and comments of a text. Its passages have the tokens, and the gaps between those are scanned again.</summary>
internal sealed class LexemeReader(PassageList passages, TableParser parser)
{
    private const string Quotes = "\"'`";

    private readonly ScannedText text = parser.Scanned;
    private readonly TokenTable tokens = parser.EngineTable.Tokens;

    private TokenSource Source => field ??= new(parser.EngineTable, parser);

    /// <summary>Those that end at or after an index, in order.</summary>
    public IEnumerable<Lexeme> From(int index)
    {
        for (var number = passages.NumberAt(Math.Max(index - 1, 0)); number < passages.Count; number++)
        {
            var (origin, logged) = (passages.StartOf(number), passages[number].Tokens);
            var first = FirstEndingFrom(logged, index - origin);
            var position = EndOfText(logged, first, origin);
            for (var i = first; i <= logged.Length; i++)
            {
                if (i < logged.Length && logged[i].Start < 0)
                {
                    continue;
                }

                var gapEnd = i < logged.Length ? origin + logged[i].Start : passages.StartOf(number + 1);
                while (InGap(position, gapEnd) is { } skipped)
                {
                    position = skipped.End;
                    if (position >= index)
                    {
                        yield return skipped;
                    }
                }

                if (i < logged.Length)
                {
                    position = origin + logged[i].End;
                    yield return Token(logged[i].Terminal, gapEnd, position);
                }
            }
        }
    }

    /// <summary>For each NEWLINE, INDENT and DEDENT: where the token before it ends, and how many blocks it opens.</summary>
    public IEnumerable<(int Position, int Indents)> LineTokens() =>
        from number in Enumerable.Range(0, passages.Count)
        from token in passages[number].Tokens
        where token is { Start: < 0, Terminal: > 0 }
        select (passages.StartOf(number) + token.End, token.Terminal == tokens.Indent ? 1 : token.Terminal == tokens.Dedent ? -1 : 0);

    /// <summary>The one that has the character at an index, if any.</summary>
    public Lexeme? At(int index) => From(index + 1).Take(1).Where(lexeme => lexeme.Start <= index).Cast<Lexeme?>().FirstOrDefault();

    private static int FirstEndingFrom((int Terminal, int Start, int End)[] logged, int index)
    {
        var (low, high) = (0, logged.Length);
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            (low, high) = logged[middle].End < index ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>Where the last of some tokens that has text ends. An inserted one may stand behind deleted text.</summary>
    private int EndOfText((int Terminal, int Start, int End)[] logged, int count, int origin)
    {
        var last = count == 0 ? -1 : Array.FindLastIndex(logged, count - 1, static token => token.Start >= 0);
        return last >= 0 ? origin + logged[last].End : Math.Max(origin, LineMap.FirstIndex(text.Characters));
    }

    /// <summary>The first comment or deleted token in some text that the parser didn't take.</summary>
    private Lexeme? InGap(int start, int end)
    {
        start = PastBlanks(start, end);
        if (start >= end)
        {
            return null;
        }

        if (SkippedAt(start, end) is var (skip, skipEnd))
        {
            while (char.IsWhiteSpace(text[skipEnd - 1]))
            {
                skipEnd--;
            }

            return new(LexemeKind.Comment, skip, start, skipEnd);
        }

        var token = Source.AnyWithText(new Cursor(start, default));
        var tokenEnd = Math.Min(token.Start == start ? token.End : text.PastCharacter(start), end);
        var found = token is { Terminal: > 0 } && token.Start == start ? Token(token.Terminal, start, tokenEnd)
            : token.Unfinished is var (terminal, _) && terminal >= tokens.Count ? new(LexemeKind.Comment, terminal, start, tokenEnd)
            : new(Quotes.Contains(text[start]) ? LexemeKind.String : LexemeKind.Unknown, ScanFault.NoToken, start, tokenEnd);
        return found with { IsDeleted = true };
    }

    /// <summary>
    /// The longest skipped text at an index. One pattern may take a whole run of comments and blanks, so it can be made to stop at the
    /// first line end after which it could begin again.
    /// </summary>
    private (int Terminal, int End)? SkippedAt(int start, int end)
    {
        var automaton = tokens.Automaton;
        (int Terminal, int End)? longest = null;
        foreach (var (terminal, i) in SkippedMatches(start, end))
        {
            longest = (terminal, i);
            var isAtLineEnd = i < end && (text[i] is '\n' or '\r' || text[i - 1] is '\n' or '\r');
            if (isAtLineEnd && !automaton.Hooked[terminal] && BeginsAgain(i, end))
            {
                break;
            }
        }

        if (longest is var (hooked, _) && automaton.Hooked[hooked])
        {
            return parser.EndByHook(automaton, hooked, start) is > 0 and var hookEnd && hookEnd <= end ? (hooked, hookEnd) : null;
        }

        return longest;
    }

    /// <summary>Whether only blanks follow in a gap, or something with which skipped text can begin.</summary>
    private bool BeginsAgain(int start, int end)
    {
        start = PastBlanks(start, end);
        return start == end || SkippedMatches(start, end).Any();
    }

    /// <summary>Each stretch from an index on that could be skipped, shortest first.</summary>
    private IEnumerable<(int Terminal, int End)> SkippedMatches(int start, int end)
    {
        var automaton = tokens.Automaton;
        for (var (row, i) = (automaton.Start, start); i < end && (row = automaton.Step(row, text[i])) != 0; i++)
        {
            if (Array.Find(tokens.AcceptedAt(row), IsSkipped) is > 0 and var terminal)
            {
                yield return (terminal, i + 1);
            }
        }
    }

    private int PastBlanks(int start, int end)
    {
        while (start < end && char.IsWhiteSpace(text[start]))
        {
            start++;
        }

        return start;
    }

    private bool IsSkipped(int terminal) => terminal >= tokens.Count;

    private Lexeme Token(int terminal, int start, int end) => new(KindOf(terminal, start, end), terminal, start, end);

    /// <summary>A grammar doesn't say what its patterns are for, so this goes by the text.</summary>
    private LexemeKind KindOf(int terminal, int start, int end)
    {
        if (tokens.Is(terminal, TokenTraits.Keyword))
        {
            return LexemeKind.Keyword;
        }

        var isQuoted = Quotes.Contains(text[end - 1]) && !tokens.Is(terminal, TokenTraits.Word);
        if (isQuoted || tokens.Is(terminal, TokenTraits.FreeText))
        {
            return LexemeKind.String;
        }

        if (char.IsDigit(text[end - start > 1 && text[start] is '+' or '-' or '.' ? start + 1 : start]))
        {
            return LexemeKind.Number;
        }

        for (var i = start; i < end; i++)
        {
            if (char.IsLetter(text.Characters, i) || text[i] == '_')
            {
                // A literal with letters, such as '#if', is a keyword too, but one letter of [a-h] is a name.
                return tokens.Is(terminal, TokenTraits.Pattern) || end - start == 1 ? LexemeKind.Name : LexemeKind.Keyword;
            }
        }

        return LexemeKind.Sign;
    }
}
