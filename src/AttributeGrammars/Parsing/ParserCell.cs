using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace AttributeGrammars.CompilerServices;

/// <summary>An entry on a generated parser's stack. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1051:Do not declare visible instance fields", Justification = "Parsers write them in their inner loop.")]
public struct ParserCell
{
    /// <summary>A node or a list, if the symbol has one.</summary>
    public object? Value;

    /// <summary>The parser's state after the symbol. The engine keeps its states elsewhere, and notes damage here.</summary>
    public int State;

    /// <summary>Where the symbol's text begins.</summary>
    public int Start;

    /// <summary>Where a token's text ends; -1 in an optional part that is absent.</summary>
    public int End;

    /// <summary>Where the token before the symbol's text ends. Only the engine sets it.</summary>
    internal int PreviousEnd;
}
