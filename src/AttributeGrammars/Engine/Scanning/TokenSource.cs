namespace AttributeGrammars.CompilerServices;

/// <summary>Gives the token that follows a cursor, for one of the parser's stacks. It keeps no place of its own.</summary>
internal sealed class TokenSource
{
    private readonly EngineTable table;
    private readonly TokenTable tokens;
    private readonly ParsedText source;
    private readonly ScannedText text;
    private Token? lastDedent;

    public TokenSource(EngineTable table, ParsedText source)
    {
        (this.table, tokens, this.source, text) = (table, table.Tokens, source, source.Scanned);
        Matcher = new TokenMatcher(tokens, text);
        Lines = tokens.HasLines ? new LineScanner(tokens, text) : null;
    }

    public int TextLength => text.Length;

    public TokenMatcher Matcher { get; }

    public LineScanner? Lines { get; }

    /// <summary>The repair that is being tried, or the last one made.</summary>
    public Edit? Edit { get; set; }

    /// <summary>Whether the tokens from a cursor on are the text's own, and can be scanned without care.</summary>
    public bool IsPlainFrom(Cursor cursor) => cursor.Position >= Matcher.WastedUntil
        && (Edit is null || cursor.EditStep == Cursor.PastEdit || cursor.Position > Edit.Resume.Position);

    public Token Next(Cursor cursor, IScanningStack stack)
    {
        if (Edit is { } edit && cursor.EditStep != Cursor.PastEdit && (cursor.EditStep > 0 || cursor.IsAt(edit.At)))
        {
            cursor = cursor.EditStep == 0 ? edit.Resume with { EditStep = 0 } : cursor;
            if (cursor.EditStep < edit.Inserted.Count)
            {
                return Inserted(edit.Inserted[cursor.EditStep], cursor);
            }

            cursor = cursor with { EditStep = Cursor.PastEdit };
        }

        var (modes, context) = (table.Contexts[table[stack.State].Context].Modes, tokens.IsContextual ? stack : null);
        var token = FurtherDedent(cursor) ?? (modes.Length == 1 ? Scan(cursor, modes[0], context) : Earliest(cursor, modes, stack));
        lastDedent = token.Terminal == tokens.Dedent ? token : lastDedent;
        return token;
    }

    /// <summary>The next token, whatever the parser expects.</summary>
    public Token Any(Cursor cursor) => Scan(cursor, tokens.WithoutContext, stack: null);

    /// <summary>The next token that has text, or the end, whatever the parser expects. The layout stays as it is.</summary>
    public Token AnyWithText(Cursor cursor) => ScanText(cursor, tokens.WithoutContext, stack: null);

    /// <summary>Whether the next token has the same text as the one from an index to a cursor. One without text has index -1.</summary>
    public bool Repeats(Cursor cursor, int start)
    {
        var (next, length) = (Any(cursor), cursor.Position - start);
        return start >= 0 && next.End - next.Start == length
            && string.CompareOrdinal(text.Characters, start, text.Characters, next.Start, length) == 0;
    }

    /// <summary>Where the scanner goes on if the next token is deleted. Null if it can't be.</summary>
    public Cursor? Deleting(Cursor cursor)
    {
        var token = Any(cursor);
        var layout = Lines is null ? cursor.Layout : Lines.Without(token, cursor.Layout);
        return token.Terminal == 0 || layout is null ? null : new Cursor(token.End, layout.Value);
    }

    private Token Inserted(int terminal, Cursor cursor)
    {
        var after = new Cursor(cursor.Position, Lines?.AfterInserted(terminal, cursor.Layout) ?? default, cursor.EditStep + 1);
        return new Token(terminal, cursor.Position, after) { IsInserted = true };
    }

    /// <summary>One line may close many blocks. The text before it isn't scanned again for each.</summary>
    private Token? FurtherDedent(Cursor cursor)
    {
        var layout = cursor.Layout;
        var isSameGap = layout.Phase == LinePhase.Dedented && lastDedent?.End == cursor.Position;
        return isSameGap && Lines!.Before(cursor.Position, lastDedent!.Start, ref layout) == tokens.Dedent
            ? lastDedent with { After = cursor with { Layout = layout } }
            : null;
    }

    /// <summary>Where productions that skip different text may go on: the token that begins first, then the longest.</summary>
    private Token Earliest(Cursor cursor, ScanMode[] modes, IScanningStack stack)
    {
        var found = Array.ConvertAll(modes, mode => Scan(cursor, mode, tokens.IsContextual ? stack : null));
        var fitting = found.Where(token => token.Terminal >= 0 && stack.Accepts(token.Terminal, token.Skip));
        return fitting.OrderBy(token => token.Start).ThenByDescending(token => token.End).FirstOrDefault()
            ?? found.OrderByDescending(token => token.Start).First();
    }

    private Token Scan(Cursor cursor, ScanMode mode, IScanningStack? stack)
    {
        var token = ScanText(cursor, mode, stack);
        if (Lines is null)
        {
            return token;
        }

        var layout = cursor.Layout;
        if (Lines.Before(cursor.Position, token.Start, ref layout) is not 0 and var terminal)
        {
            return new Token(terminal, token.Start, cursor with { Layout = layout }) { Skip = token.Skip };
        }

        return token.Terminal > 0 ? token with { After = token.After with { Layout = Lines.After(token.Terminal, layout) } } : token;
    }

    private Token ScanText(Cursor cursor, ScanMode mode, IScanningStack? stack)
    {
        for (var start = cursor.Position; ;)
        {
            var skip = start == cursor.Position ? 0 : mode.Skip;
            if (start == text.Length)
            {
                return new Token(0, start, cursor) { Skip = skip };
            }

            var match = Finished(Matcher.At(mode, start, stack, skip), start);
            if (match.Terminal < tokens.Count)
            {
                return new Token(match.Terminal > 0 ? match.Terminal : ScanFault.NoToken, start, cursor with { Position = match.End })
                {
                    Skip = skip,
                    Name = match.Name,
                    LooksLikeKeyword = match.LooksLikeKeyword,
                    Unfinished = match.Unfinished,
                };
            }

            start = match.End;
        }
    }

    /// <summary>Calls the hook of a terminal that has one, and finds the end of text that is no token.</summary>
    private Match Finished(Match match, int start)
    {
        if (tokens.Automaton.Hooked[match.Terminal])
        {
            var end = source.EndByHook(tokens.Automaton, match.Terminal, start);
            Matcher.NoteRead(start, end < 0 ? text.Length : end);
            return end < 0 ? new Match(0, text.Length) { Unfinished = (match.Terminal, text.Length) } : match with { End = end };
        }

        if (match.Terminal != 0)
        {
            return match;
        }

        // Scanning on from inside a string would take its closing quote for an opening one.
        var isBroken = match.Unfinished is { Terminal: > 0 and var terminal } && !ErrorWording.IsLiteral(tokens.Names[terminal]);
        var pastCharacter = text.PastCharacter(start);
        var pastFault = isBroken ? text.NextLineEnd(pastCharacter) : pastCharacter;
        Matcher.NoteRead(start, pastFault);
        return isBroken ? match with { End = pastFault } : new Match(0, pastFault);
    }
}
