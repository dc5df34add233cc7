using AttributeGrammars.Editors;

namespace AttributeGrammars;

/// <summary>Makes a server for the Language Server Protocol from an incremental grammar.</summary>
public static class LanguageServer
{
    /// <summary>Begins a server. With no further call it gives what the grammar alone can, such as syntax errors and folding.</summary>
    /// <typeparam name="T">The start symbol of a file.</typeparam>
    /// <param name="open">The generated <c>Open</c>, or a lambda that passes it the text and the root's inherited values.</param>
    public static LanguageServer<T> For<T>(Func<string, Document<T>> open)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(open);
        return new(new Language(text => new AnyDocument<T>(open(text)), CanFormat: typeof(T).IsAssignableTo(typeof(IPrintable))));
    }
}
