namespace AttributeGrammars.Editors;

/// <summary>Semantic tokens, from what each token looks like.</summary>
internal sealed class Colouring(ClientSupport client)
{
    private const string Punctuation = "()[]{},;.:";

    private static readonly (LexemeKind Kind, string Name)[] AllTypes =
    [
        (LexemeKind.Keyword, "keyword"),
        (LexemeKind.Name, "variable"),
        (LexemeKind.Number, "number"),
        (LexemeKind.String, "string"),
        (LexemeKind.Sign, "operator"),
        (LexemeKind.Comment, "comment"),
    ];

    private readonly List<(LexemeKind Kind, string Name)> types = [.. AllTypes.Where(type => client.KnowsTokenType(type.Name))];

    public IEnumerable<string> Legend => types.Select(type => type.Name);

    /// <summary>A token of several lines is cut at their ends, which every client takes.</summary>
    public SemanticTokens Of(SourceFile file, int start, int end, CancellationToken cancellation)
    {
        List<int> data = [];
        var (text, numbers) = (file.Text, types.ConvertAll(type => type.Kind));
        var (line, previous) = (text.LineOf(start), (Line: 0, Column: 0));
        foreach (var lexeme in file.Syntax.Lexemes.From(start + 1).TakeWhile(lexeme => lexeme.Start < end).Until(cancellation))
        {
            var type = numbers.IndexOf(lexeme.Kind);
            var isPunctuation = lexeme is { Kind: LexemeKind.Sign, Length: 1 } && Punctuation.Contains(text.Characters[lexeme.Start]);
            for (; type >= 0 && !isPunctuation && text.StartOf(line) < lexeme.End; line++)
            {
                var (from, to) = (Math.Max(lexeme.Start, text.StartOf(line)), Math.Min(lexeme.End, text.EndOf(line)));
                if (from < to)
                {
                    var column = from - text.StartOf(line);
                    data.AddRange(line - previous.Line, line == previous.Line ? column - previous.Column : column, to - from, type, 0);
                    previous = (line, column);
                }

                if (line + 1 == text.LineCount || lexeme.End <= text.StartOf(line + 1) - 1)
                {
                    break;
                }
            }
        }

        return new(data);
    }
}
