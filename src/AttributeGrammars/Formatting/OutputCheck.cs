using AttributeGrammars.CompilerServices;
using AttributeGrammars.Printing;

namespace AttributeGrammars.Formatting;

/// <summary>Compares what was written with what the parser reads in it.</summary>
/// <param name="written">The words and comments.</param>
/// <param name="starts">The index of each word in the new text, after any byte-order mark.</param>
/// <param name="lineComments">Tells which comments end their line.</param>
internal sealed class OutputCheck(WordMerger written, int[] starts, LineComments lineComments)
{
    /// <summary>The first word at which the new text is wrong, with a clause that says how. Null if it is right.</summary>
    public (int Word, string Reason)? Fault(ParsedSource output, ReadBack readBack, List<PlacedNode> nodes)
    {
        if (output.Errors is [var error, ..])
        {
            var index = error.Span.Start - LineMap.FirstIndex(output.Text);
            var word = Math.Max(Array.FindLastIndex(starts, start => start <= index), 0);
            return (word, $"the parser would refuse the new text: {error.Message.TrimEnd('.')}");
        }

        if (FaultIn(new SourceText(output).Items) is { } fault)
        {
            return fault;
        }

        return readBack.Difference(nodes, output.Root!) is var (node, _)
            ? (Math.Max(written.Words.Count - node.WordsAfter - node.WordCount, 0),
                $"the {Failures.NameOf(node.Node)} there would be read as another tree")
            : null;
    }

    private (int Word, string Reason)? FaultIn(List<SourceItem> items)
    {
        var next = 0;
        for (var index = 0; index < written.Words.Count; index++)
        {
            var first = next;
            next = items.FindIndex(first, item => !item.IsComment);
            if (Joined(written.Origins[index].Comments) != Joined(items.GetRange(first, next - first)))
            {
                return (index, "the comments before that token would change");
            }

            var (word, token) = (written.Words[index], items[next++]);
            if (word.Text != token.Text || word.Terminal != token.Terminal)
            {
                return (index, $"{ValueText.Of(word.Text)} would be read as another token");
            }
        }

        return null;
    }

    /// <summary>A pattern that skips a run reads the comments of one line as one, so they are compared as one text.</summary>
    private string Joined(IEnumerable<SourceItem> comments) =>
        string.Concat(comments.Select(comment => comment.Text + (lineComments.Includes(comment) ? "\n" : " ")));
}
