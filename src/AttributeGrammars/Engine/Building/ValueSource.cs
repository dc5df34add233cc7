using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A text, with the generated code that makes nodes and lists of it. For generated code only.</summary>
/// <param name="text">The text.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ValueSource(string text) : ParsedText(text)
{
    internal object? ValueOf(int rule, ParserCell[] stack, int top, int end, object? value) => Build(rule, stack, top, end, value);

    /// <summary>Makes the value of a rule.</summary>
    /// <param name="rule">Its number.</param>
    /// <param name="stack">The stack.</param>
    /// <param name="top">The index of its first cell.</param>
    /// <param name="end">Where its text ends.</param>
    /// <param name="value">The value of its last cell.</param>
    protected abstract object? Build(int rule, ParserCell[] stack, int top, int end, object? value);
}
