using System.Text;

namespace Oberon0;

/// <summary>
/// Lays a module out by the marks in its syntax strings. The tree has no comments or blank lines, so they come from the source:
/// the printed text has the source's tokens in the same order, apart from those that say nothing, such as a second semicolon.
/// </summary>
internal sealed class Formatter
{
    private const int IndentWidth = 2;
    private const int PrintedIndentWidth = 4;

    private readonly StringBuilder output = new();
    private string previous = "";

    /// <summary>The module's text, with a line feed after each line.</summary>
    public static string Format(Module module, string source)
    {
        var formatter = new Formatter();
        var unread = new Queue<Lexeme>(Lexeme.Of(source.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n')));
        foreach (var printed in Lexeme.Of(Tree.Print(module)))
        {
            formatter.Write(printed, ReadUpTo(printed, unread));
        }

        return formatter.output.ToString();
    }

    /// <summary>The comments before a token in the source, then the token. One that wasn't printed leaves its line breaks.</summary>
    private static List<Lexeme> ReadUpTo(Lexeme printed, Queue<Lexeme> unread)
    {
        List<Lexeme> kept = [];
        Lexeme? dropped = null;
        while (kept.Count == 0 || kept[^1].IsComment)
        {
            var next = unread.Dequeue();
            next = dropped?.LineBreaks > next.LineBreaks ? next with { Space = dropped.Space } : next;
            dropped = next.IsComment || next.IsPrintedAs(printed) ? null : next;
            if (dropped is null)
            {
                kept.Add(next);
            }
        }

        return kept;
    }

    private void Write(Lexeme printed, List<Lexeme> written)
    {
        if (printed.LineBreaks > 0 || output.Length == 0)
        {
            WriteOnNewLine(printed, written[..^1], written[^1]);
        }
        else
        {
            WriteInLine(printed, written[..^1]);
        }

        previous = printed.Text;
    }

    private void WriteInLine(Lexeme printed, List<Lexeme> comments)
    {
        var space = printed.Space;
        if (comments.Count > 0)
        {
            output.Append(previous is "(" or "[" ? "" : " ").AppendJoin(' ', comments.Select(comment => comment.Text));
            space = printed.Text is "," or ";" or ")" or "]" ? "" : " ";
        }

        output.Append(space).Append(printed.Text);
    }

    /// <summary>A comment that started a line does so again. Any other stays behind what it followed.</summary>
    private void WriteOnNewLine(Lexeme printed, List<Lexeme> comments, Lexeme token)
    {
        var depth = (printed.Space.Length - printed.LineBreaks) / PrintedIndentWidth;
        var endsStatements = printed.Text is "END" or "ELSE" or "ELSIF";

        // The blank line before a procedure goes above its comments.
        var (owesBlankLine, hasCommentLine) = (printed.LineBreaks > 1, false);
        foreach (var comment in comments)
        {
            if (comment.LineBreaks > 0 || output.Length == 0)
            {
                StartLine(endsStatements ? depth + 1 : depth, owesBlankLine || comment.LineBreaks > 1);
                (owesBlankLine, hasCommentLine) = (false, true);
            }
            else
            {
                output.Append(' ');
            }

            output.Append(comment.Text);
        }

        var mayFollowBlankLine = (previous == ";" || hasCommentLine) && !endsStatements && printed.Text.Length > 0;
        StartLine(depth, owesBlankLine || (mayFollowBlankLine && token.LineBreaks > 1));
        output.Append(printed.Text);
    }

    private void StartLine(int depth, bool afterBlankLine)
    {
        if (output.Length > 0)
        {
            output.Append('\n', afterBlankLine ? 2 : 1).Append(' ', depth * IndentWidth);
        }
    }
}
