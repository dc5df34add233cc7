using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>Something that the scanner recognizes.</summary>
/// <param name="Kind">What sort it is.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Text">A literal's text, or a pattern's source.</param>
/// <param name="Pattern">What it matches.</param>
/// <param name="Place">Where it is first written.</param>
internal sealed record Terminal(TerminalKind Kind, string Name, string Text, Pattern Pattern, Place Place)
{
    /// <summary>The number of the terminal that stands for the end of the text.</summary>
    public const int End = 0;

    /// <summary>Whether a method finishes scanning it: that of the member which <see cref="Place"/> names.</summary>
    public bool IsHooked { get; init; }
}

/// <summary>Of two matches of the same length, the earlier kind wins.</summary>
internal enum TerminalKind
{
    End,
    Literal,
    Token,
    SkipHook,
    Skip,
}
