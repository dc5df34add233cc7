namespace AttributeGrammars.Editors;

/// <summary>Formats a file, as one edit of the lines from the first that changes to the last.</summary>
internal static class Formatting
{
    private const int WidestIndent = 16;

    public static List<TextEdit> Of(SourceFile file, FormattingOptions options)
    {
        var text = file.Text;
        var formatted = file.Document.Format(options.InsertSpaces ? new string(' ', Math.Clamp(options.TabSize, 1, WidestIndent)) : "\t");
        var change = TextChange.Of(text.ToString(), 0, text.Length, formatted);
        if (change.IsEmpty)
        {
            return [];
        }

        // No position lies inside a CRLF, and none should inside a character.
        var start = text.StartOf(text.LineOf(Math.Max(change.Start - 1, 0)));
        var next = text.LineOf(change.OldEnd) + 1;
        var end = next < text.LineCount ? text.StartOf(next) : text.Length;
        return [new(text.RangeOf(start, end), formatted[start..(end + change.Shift)])];
    }
}
