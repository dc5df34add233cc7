using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Printing;

/// <summary>Decides each gap: as the marks or custom ask, so far as the scanner allows.</summary>
internal sealed class GapChooser
{
    private readonly PrintLexicon lexicon;
    private readonly List<Word> words;
    private readonly TokenBoundaries boundaries;
    private readonly UsualSpacing spacing;

    /// <summary>In a grammar that goes by lines, whether each gap is inside brackets.</summary>
    private readonly bool[]? isBracketed;

    public GapChooser(PrintGrammar grammar, PrintHooks hooks, List<Word> words, Caution caution)
    {
        (lexicon, this.words, Gaps) = (grammar.Lexicon, words, new Gap[words.Count]);
        (boundaries, spacing) = (new(lexicon, hooks, words, Gaps, caution), new(lexicon));
        isBracketed = grammar.GoesByLines ? FindBracketed() : null;

        // Whether two tokens join can depend on those after them, as with three dots.
        for (var index = words.Count - 1; index > 0; index--)
        {
            Gaps[index] = index == words.Count - 1 ? AtEnd(index) : Between(index);
        }
    }

    /// <summary>The gap before each word.</summary>
    public Gap[] Gaps { get; }

    /// <summary>The index of a word that nothing can keep apart from the one before.</summary>
    public int? Joined { get; private set; }

    private bool[] FindBracketed()
    {
        var (bracketed, depth) = (new bool[words.Count], 0);
        for (var i = 0; i < words.Count; i++)
        {
            bracketed[i] = depth > 0;
            depth += lexicon.Is(words[i].Terminal, TokenTraits.OpensBracket) ? 1 : 0;
            depth -= lexicon.Is(words[i].Terminal, TokenTraits.ClosesBracket) && depth > 0 ? 1 : 0;
        }

        return bracketed;
    }

    private Gap AtEnd(int index)
    {
        var wantsBreak = words[index].Has(Marks.NewLine | Marks.BlankLine) || !boundaries.EndsAt("", index);
        var endsLine = words[index].Has(Marks.LineToken) || (wantsBreak && CanBreak(index));
        return new() { Breaking = endsLine && !words[index - 1].EndsLine ? Breaking.Always : Breaking.Never };
    }

    private Gap Between(int index)
    {
        var (before, word) = (words[index - 1], words[index]);
        if (word.Has(Marks.LineToken))
        {
            return new() { Breaking = Breaking.Always, MayIndent = true, HasBlankLine = word.Has(Marks.BlankLine) };
        }

        var skipsSpace = boundaries.IsSkipped(' ', index);
        var (canSpace, canBreak) = (skipsSpace && boundaries.EndsAt(" ", index), CanBreak(index));
        var hasBlankLine = canBreak && word.Has(Marks.BlankLine);

        // Where a token ends the line, a break before it would leave that line empty.
        var isLineEnd = word.Text[0] is '\n' or '\r';
        if (before.EndsLine && boundaries.EndsAt("", index))
        {
            return new() { Breaking = Breaking.Already, MayIndent = canSpace && !isLineEnd, HasBlankLine = hasBlankLine };
        }

        var wantsSpace = word.Has(Marks.Space) || !(word.Has(Marks.NoSpace) || isLineEnd || spacing.IsTight(before, word));
        var canTouch = (wantsSpace && canSpace) || boundaries.EndsAt("", index);
        var gap = new Gap { HasSpace = canSpace && (wantsSpace || !canTouch), MayIndent = skipsSpace, HasBlankLine = hasBlankLine };
        var mustBreak = !canTouch && !canSpace;
        if (canBreak && (mustBreak || word.Has(Marks.NewLine | Marks.BlankLine)))
        {
            return gap with { Breaking = Breaking.Always };
        }

        // A contextual scanner may not be looking for the longer token here, unless that is of the same kind.
        if (mustBreak && (!lexicon.IsContextual || before.Terminal == word.Terminal))
        {
            Joined = index;
        }

        return !canBreak || isLineEnd || word.GapOwner!.KeepsToLine ? gap
            : word.Has(Marks.MayBreak) ? gap with { Breaking = Breaking.IfNodeIsTooLong }
            : wantsSpace && !word.Has(Marks.Space) && !lexicon.HasLineBreakToken ? gap with { Breaking = Breaking.IfLineIsFull }
            : gap;
    }

    private bool CanBreak(int index) =>
        isBracketed?[index] != false && boundaries.IsSkipped('\n', index) && boundaries.EndsAt("\n", index);
}
