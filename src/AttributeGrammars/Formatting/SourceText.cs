using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Formatting;

/// <summary>Cuts a text without syntax errors into its tokens and comments.</summary>
internal sealed class SourceText
{
    private readonly string text;
    private int position;
    private int margin;

    public SourceText(ParsedSource source)
    {
        (text, position) = (source.Text, LineMap.FirstIndex(source.Text));
        margin = Indent.At(text, position).Column;
        var first = text.IndexOfAny(['\r', '\n']);
        LineEnd = first < 0 ? "\n" : text.Substring(first, LineMap.IsCrLf(text, first) ? 2 : 1);
        foreach (var lexeme in source.Syntax.Lexemes.From(0))
        {
            // A grammar may skip the CR and read the LF. The line keeps both.
            var start = lexeme.Start > position && LineMap.IsCrLf(text, lexeme.Start - 1) ? lexeme.Start - 1 : lexeme.Start;
            Add(lexeme.Terminal, start, lexeme.End, isComment: lexeme.Kind == LexemeKind.Comment || lexeme.IsDeleted);
        }

        Add(terminal: 0, text.Length, text.Length, isComment: false);
        Items[^1] = Items[^1] with { Margin = 0 };
    }

    public List<SourceItem> Items { get; } = [];

    /// <summary>What ends the first line.</summary>
    public string LineEnd { get; }

    public bool EndsLine(string token) => token.Length > 0 && (token[^1] == '\n' || token[^1] == LineEnd[^1]);

    private void Add(int terminal, int start, int end, bool isComment)
    {
        var (lineBreaks, lineStart) = (Items.Count > 0 && EndsLine(Items[^1].Text) ? 1 : 0, position);
        for (var i = position; i < start; i++)
        {
            if (text[i] is '\n' or '\r' && !LineMap.IsCrLf(text, i))
            {
                (lineBreaks, lineStart) = (lineBreaks + 1, i + 1);
            }
        }

        (margin, position) = (lineBreaks > 0 ? Indent.At(text, lineStart).Column : margin, end);
        var characters = text.Substring(start, end - start);
        Items.Add(new(characters, terminal, start) { IsComment = isComment, LineBreaks = lineBreaks, Margin = margin });
    }
}
