namespace AttributeGrammars.CompilerServices;

/// <summary>A gap between two of the parser's tokens in which it inserted or deleted some.</summary>
/// <param name="Start">Where the token before it ends.</param>
/// <param name="End">Where the token after it begins.</param>
/// <param name="InsertsOneLiteral">Whether that is all that it did, as for a missing semicolon.</param>
internal readonly record struct RepairSite(int Start, int End, bool InsertsOneLiteral)
{
    /// <summary>All those of a text, in order.</summary>
    public static List<RepairSite> AllIn(PassageList passages, TokenTable tokens)
    {
        List<RepairSite> sites = [];
        for (var number = 0; number < passages.Count; number++)
        {
            if (passages[number].Resumptions.Length > 0)
            {
                sites.AddRange(In(passages[number], passages.StartOf(number), tokens));
            }
        }

        return sites;
    }

    private static IEnumerable<RepairSite> In(Passage passage, int origin, TokenTable tokens)
    {
        var (gapStart, resumption) = (0, 0);
        List<int> inserted = [];
        foreach (var token in passage.Tokens.Append((Terminal: 0, Start: passage.Extent.Index, End: 0)))
        {
            if (token.Start < 0)
            {
                inserted.AddRange(token.Terminal < 0 ? [~token.Terminal] : []);
                continue;
            }

            var resumedAt = -1;
            while (resumption < passage.Resumptions.Length && passage.Resumptions[resumption] <= token.Start)
            {
                resumedAt = passage.Resumptions[resumption++];
            }

            if (resumedAt >= 0 || inserted.Count > 0)
            {
                var insertsOneLiteral = resumedAt <= gapStart && inserted is [var only] && !tokens.Is(only, TokenTraits.Pattern);
                yield return new(origin + gapStart, origin + token.Start, insertsOneLiteral);
            }

            gapStart = token.End;
            inserted.Clear();
        }
    }
}
