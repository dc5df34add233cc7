using AttributeGrammars.CompilerServices;
using AttributeGrammars.Printing;

namespace AttributeGrammars.Formatting;

/// <summary>
/// Puts the source's comments and blank lines into the printer's gaps. It goes only by such traits of the source as its own output has
/// too, so that formatting twice changes nothing.
/// </summary>
internal sealed class CommentPlacer(PrintLexicon lexicon, LineComments lineComments, List<Word> words, List<WordOrigin> origins)
{
    /// <summary>For each number of open INDENTs, the source's margin in the last such block.</summary>
    private readonly Dictionary<int, int> blockMargins = [];

    public Gap[] Into(Gap[] gaps)
    {
        var placed = new Gap[gaps.Length];
        for (var index = 0; index < gaps.Length; index++)
        {
            var gap = origins[index].Comments.Length > 0 ? WithComments(index, gaps[index]) : gaps[index];
            placed[index] = index == gaps.Length - 1 ? AtEnd(gaps[index] with { Comments = gap.Comments }) : WithBlankLine(index, gap);
            if (words[index].Has(Marks.LineToken))
            {
                blockMargins[words[index].Blocks] = origins[index].Token.Margin;
            }
        }

        return placed;
    }

    private Gap WithComments(int index, Gap gap)
    {
        var (word, (sources, token, _)) = (words[index], origins[index]);
        var canSpace = word.Has(Marks.LineToken) || lexicon.Skips(word.GapOwner?.Production.Skip ?? lexicon.GrammarSkip, ' ');
        var comments = Place(index, gap, canSpace);
        var hasCommentLine = Array.Exists(comments, comment => comment.StartsLine);
        var breaksAfter = token.IsLineBreak
            ? token.LineBreaks > 0
            : gap.Breaking == Breaking.Always || lineComments.Includes(sources[^1]) || (hasCommentLine && token.LineBreaks > 0);
        var isTight = token.IsLineBreak || (!gap.HasSpace && word.Text is "," or ";" or ")" or "]");
        return new()
        {
            Comments = comments,
            Breaking = !hasCommentLine && !breaksAfter ? gap.Breaking
                : gap.Breaking < Breaking.IfNodeIsTooLong ? Breaking.ForComment
                : Breaking.Always,
            BreaksOnlyBeforeComments = hasCommentLine && !breaksAfter,
            HasSpace = canSpace && !isTight,
            MayIndent = canSpace && !token.IsLineBreak,
            HasBlankLine = gap.HasBlankLine && !hasCommentLine,
        };
    }

    private Comment[] Place(int index, Gap gap, bool canSpace)
    {
        var sources = origins[index].Comments;
        var comments = new Comment[sources.Length];

        // A blank line that the marks ask for goes above the comments.
        var owesBlankLine = gap.HasBlankLine;
        for (var i = 0; i < sources.Length; i++)
        {
            var (source, isAtLineStart) = (sources[i], i == 0 && (index == 0 || words[index - 1].EndsLine));
            if (isAtLineStart || source.LineBreaks > 0 || (i > 0 && lineComments.Includes(sources[i - 1])))
            {
                var hasBlankLine = (owesBlankLine || source.LineBreaks > 1) && (index > 0 || i > 0);
                var lineEnds = (isAtLineStart ? 0 : 1) + (hasBlankLine ? 1 : 0);
                var depth = index > 0 ? DepthOf(source, index, gap) : 0;
                comments[i] = new(source.Text) { StartsLine = true, LineEnds = lineEnds, HasSpace = canSpace, Depth = depth };
                owesBlankLine = false;
            }
            else
            {
                comments[i] = new(source.Text) { HasSpace = canSpace && !(i == 0 && MayTouch(words[index - 1], source, gap)) };
            }
        }

        return comments;
    }

    /// <summary>Whether a comment goes right behind an opening bracket, as the word after it would.</summary>
    private bool MayTouch(Word before, SourceItem comment, Gap gap) =>
        before.Text is "(" or "[" && !gap.HasSpace && gap.Breaking < Breaking.Always && !lineComments.Includes(comment)
        && lexicon.RowAfter(before.Text + comment.Text[0]) == PrintLexicon.Dead;

    /// <summary>Where an indented part ends, a comment may be its last line or the first of what follows.</summary>
    private int DepthOf(SourceItem comment, int index, Gap gap)
    {
        var (before, word) = (words[index - 1], words[index]);
        if (word.Has(Marks.LineToken))
        {
            var blocks = before.Blocks;
            while (blocks > word.Blocks && blockMargins.TryGetValue(blocks, out var margin) && margin > comment.Margin)
            {
                blocks--;
            }

            return Math.Max(blocks - word.Blocks, 0);
        }

        var endsPart = word.Has(Marks.Outdent) && word.MostIndents > word.Indents && gap.Breaking >= Breaking.IfNodeIsTooLong;
        var isPartEmpty = word.MostIndentsAtNewLine > Math.Max(before.Indents, word.Indents);
        return endsPart && (Closes(index) || isPartEmpty || comment.Margin > origins[index].Token.Margin) ? 1 : 0;
    }

    /// <summary>Whether a word ends an indented part and its node, as a closing brace does.</summary>
    private bool Closes(int index) => origins[index].EndsNode && words[index].Has(Marks.Outdent) && !words[index].Has(Marks.LineToken);

    private Gap WithBlankLine(int index, Gap gap)
    {
        var followsLine = gap.Breaking >= Breaking.Always || gap.Comments?.Any(comment => comment.StartsLine) == true;
        return followsLine && origins[index].Token.LineBreaks > 1 && !Closes(index) ? gap with { HasBlankLine = true } : gap;
    }

    private Gap AtEnd(Gap gap)
    {
        var (comments, end, _) = origins[^1];
        var hasOpenLine = comments.Length > 0 || words is [.., { EndsLine: false }, _];
        var endsWithLineComment = comments.Length > 0 && lineComments.Includes(comments[^1]);
        var skipsLineBreak = !lexicon.HasLineBreakToken && lexicon.Skips(lexicon.GrammarSkip, '\n');
        var endsLine = end.LineBreaks > 0 || (endsWithLineComment && skipsLineBreak);
        return hasOpenLine && endsLine ? gap with { Breaking = Breaking.Always } : gap;
    }
}
