using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax.Notation;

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

    /// <summary>Whether that method takes the text as a span of characters.</summary>
    public bool HookTakesSpan { get; init; }

    public static Terminal Of(LineToken token, Place place)
    {
        var name = token switch
        {
            LineToken.NewLine => "the end of the line",
            LineToken.Indent => "an indented line",
            _ => "the end of the block",
        };
        return new(TerminalKind.Line, name, token.ToString().ToUpperInvariant(), new Pattern.Choice([]), place);
    }
}

/// <summary>Of two matches of the same length, the earlier kind wins.</summary>
internal enum TerminalKind
{
    End,

    /// <summary>NEWLINE, INDENT or DEDENT, which match no text.</summary>
    Line,
    Literal,
    Token,
    SkipHook,
    Skip,
}
