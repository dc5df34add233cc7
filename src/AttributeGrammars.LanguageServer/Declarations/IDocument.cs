namespace AttributeGrammars.Editors;

/// <summary>A <see cref="Document{T}"/> of any start symbol.</summary>
internal interface IDocument
{
    object Root { get; }

    IReadOnlyList<SyntaxError> SyntaxErrors { get; }

    DocumentSyntax Syntax { get; }

    void Edit(int start, int length, string text);

    string Format(string indent);
}

internal sealed class AnyDocument<T>(Document<T> document) : IDocument
    where T : class
{
    public object Root => document.Root;

    public IReadOnlyList<SyntaxError> SyntaxErrors => document.SyntaxErrors;

    public DocumentSyntax Syntax => document.Syntax;

    public void Edit(int start, int length, string text) => document.Edit(start, length, text);

    public string Format(string indent) => document.Format(indent: indent);
}
