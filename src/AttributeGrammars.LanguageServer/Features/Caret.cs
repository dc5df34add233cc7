namespace AttributeGrammars.Editors;

/// <summary>A position in a file, and the token that it means.</summary>
internal sealed class Caret
{
    public Caret(SourceFile file, Project project, Position position)
    {
        (File, Project, Syntax, Index) = (file, project, file.Syntax, file.Text.IndexOf(position));
        var touched = Syntax.Lexemes.From(Index).TakeWhile(lexeme => lexeme.Start <= Index).ToList();

        // At the end of a name it means that, though a sign may begin there.
        Lexeme = touched.Count == 0 ? null : touched[^1].Kind == LexemeKind.Sign && touched[0].IsWord ? touched[0] : touched[^1];
    }

    public SourceFile File { get; }

    public Project Project { get; }

    public DocumentSyntax Syntax { get; }

    public int Index { get; }

    /// <summary>Null in white space.</summary>
    public Lexeme? Lexeme { get; }

    /// <summary>The nodes that have its token, innermost first.</summary>
    public List<NodeText> Nodes =>
        field ??= Lexeme is { IsDeleted: false, Kind: not LexemeKind.Comment } token ? Syntax.Nodes.Around(token.Start) : [];
}
