namespace AttributeGrammars.CompilerServices;

/// <summary>What the parser knows of a document's text, for the formatter and the language server. It holds until the next edit.</summary>
/// <param name="passages">The passages of the text.</param>
/// <param name="built">What each of them made.</param>
/// <param name="parser">The text and its grammar.</param>
/// <param name="parserFor">Makes a parser for another text.</param>
internal sealed class DocumentSyntax(PassageList passages, BuiltPassage[] built, TableParser parser, Func<string, TableParser> parserFor)
{
    public ScannedText Text => parser.Scanned;

    public LexemeReader Lexemes { get; } = new(passages, parser);

    public NodeFinder Nodes { get; } = new(passages, built);

    public List<RepairSite> Repairs => field ??= RepairSite.AllIn(passages, parser.EngineTable.Tokens);

    public Continuation ContinuationAt(int index) => new(passages, parser, parserFor, index);

    public string TextOf(Lexeme lexeme) => parser.Text.Substring(lexeme.Start, lexeme.Length);
}
