namespace AttributeGrammars.CompilerServices;

/// <summary>What the recognizer finds out on its way that a trial of a repair doesn't need to know.</summary>
internal sealed class ParseNotes
{
    /// <summary>The token that didn't fit. If several stacks met it, also the terminals that would have.</summary>
    public (Token Token, List<int>? Fitting) Obstacle { get; set; }

    /// <summary>In source order, but for those inside a later one.</summary>
    public List<SyntaxError> Ambiguities { get; } = [];

    /// <summary>Pairs of token counts between which there were several stacks, of which the log has only one.</summary>
    public List<(int From, int To)> Forked { get; } = [];

    /// <summary>The last token count, up to one, from which parsing again finds every reading.</summary>
    public int UnforkedUpTo(int tokens)
    {
        for (var i = Forked.Count - 1; i >= 0 && Forked[i].To > tokens; i--)
        {
            tokens = Math.Min(tokens, Forked[i].From);
        }

        return tokens;
    }

    /// <summary>Forgets what came after the point that the log has gone back to.</summary>
    public void GoBackTo(ParseLog log)
    {
        while (Forked.Count > 0 && Forked[^1].To > log.TokenCount)
        {
            Forked.RemoveAt(Forked.Count - 1);
        }

        while (Ambiguities.Count > 0 && Ambiguities[^1].Span.End > log.Position)
        {
            Ambiguities.RemoveAt(Ambiguities.Count - 1);
        }
    }
}
