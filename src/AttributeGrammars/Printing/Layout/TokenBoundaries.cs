using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Printing;

/// <summary>Tells whether the scanner would still cut the text into the same words, with some text in one gap.</summary>
/// <param name="lexicon">The scanner's automaton.</param>
/// <param name="hooks">Its hooks.</param>
/// <param name="words">The words.</param>
/// <param name="gaps">The gap before each. Those to the right of the one in question are decided.</param>
/// <param name="caution">How far to trust what a contextual scanner rules out.</param>
internal sealed class TokenBoundaries(PrintLexicon lexicon, PrintHooks hooks, List<Word> words, Gap[] gaps, Caution caution)
{
    /// <summary>A match that is still open after so many characters, such as that of a comment, is taken to succeed.</summary>
    private const int LongestLookahead = 64;

    /// <summary>Whether a space or a line break before a word is skipped, and takes nothing of the word with it.</summary>
    public bool IsSkipped(char blank, int index)
    {
        var (sought, row) = (SoughtAt(index, caution == Caution.Everywhere), lexicon.Step(lexicon.Start, blank));
        foreach (var accepted in lexicon.AcceptedAt(row))
        {
            if (lexicon.IsRival(accepted, sought))
            {
                return accepted == sought.Skip && !RunsOn(row, "", index, sought);
            }
        }

        return false;
    }

    /// <summary>Whether the word before a gap ends where it should.</summary>
    public bool EndsAt(string gap, int index)
    {
        var (before, after) = (words[index - 1], words[index]);
        if (lexicon.IsHooked(before.Terminal))
        {
            return hooks.LengthOf(before.Text + gap + after.Text, before.Terminal) == before.Text.Length;
        }

        // A contextual scanner never takes a keyword from the start of a longer word.
        var isInWord = gap.Length == 0 && after.Text.Length > 0 && IsWordPart(after.Text[0]);
        return !(isInWord && lexicon.IsContextual && lexicon.Is(before.Terminal, TokenTraits.Keyword))
            && !RunsOn(lexicon.RowAfter(before.Text), gap, index, SoughtAt(index - 1, caution != Caution.None));
    }

    private static bool IsWordPart(char c) => char.IsLetterOrDigit(c) || c == '_';

    private Sought SoughtAt(int index, bool isCautious)
    {
        var word = words[index];
        var possible = isCautious || index == 0 || word.Has(Marks.LineToken) ? null : words[index - 1].Followers;
        return new(word.Terminal, word.GapOwner?.Production.Skip ?? lexicon.GrammarSkip, possible);
    }

    /// <summary>Whether the scanner may find a longer match.</summary>
    /// <param name="row">Its state after the match that it should take.</param>
    /// <param name="gap">The text that comes next.</param>
    /// <param name="index">The word that comes after that.</param>
    /// <param name="sought">What it is looking for.</param>
    private bool RunsOn(int row, string gap, int index, Sought sought)
    {
        var read = 0;
        while (true)
        {
            if ((Read(gap) ?? Read(words[index].Text)) is { } runsOn)
            {
                return runsOn;
            }

            // The text may be put into a longer one, so it shouldn't end in what looks like an open comment.
            if (++index == words.Count)
            {
                return read > 1;
            }

            gap = gaps[index].HasSpace ? " " : "";
            if (gaps[index].Breaking != Breaking.Never && (GoesOnWith('\n') || GoesOnWith(' ')))
            {
                return true;
            }
        }

        bool GoesOnWith(char c) => lexicon.LeadsToRival(lexicon.Step(row, c), sought);

        // Null if the text doesn't decide.
        bool? Read(string text)
        {
            foreach (var c in text)
            {
                if (!GoesOnWith(c))
                {
                    return false;
                }

                row = lexicon.Step(row, c);
                if (lexicon.AcceptsRival(row, sought) || ++read > LongestLookahead)
                {
                    return true;
                }
            }

            return null;
        }
    }
}
