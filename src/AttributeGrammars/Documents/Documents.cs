using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Opens documents. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Documents
{
    /// <summary>Reads a text into a new document.</summary>
    /// <param name="text">The text.</param>
    /// <param name="parserFor">Makes the grammar's parser for a text.</param>
    /// <param name="evaluate">Gives a root its inherited values.</param>
    public static Document<T> Open<T>(string text, Func<string, DocumentParser> parserFor, Action<T> evaluate)
        where T : class => new(text, parserFor, evaluate);
}
