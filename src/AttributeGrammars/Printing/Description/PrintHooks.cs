using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>The printer's way to a grammar's parser, converters and scan hooks. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class PrintHooks
{
    /// <summary>The text that is being converted or scanned.</summary>
    protected string Text { get; private set; } = "";

    /// <exception cref="TokenValueException">The text doesn't fit the type.</exception>
    internal object? ValueOf(string text, int converter)
    {
        Text = text;
        return ConvertText(converter);
    }

    /// <summary>Where a scan hook ends the token at the start of a text.</summary>
    internal int LengthOf(string text, int terminal)
    {
        Text = text;
        return CallScanHook(terminal);
    }

    /// <summary>The tree of a text, or null if the text has errors.</summary>
    protected internal abstract object? Parse(string text, out IReadOnlyList<SyntaxError> errors);

    /// <summary>The value of all of <see cref="Text"/>.</summary>
    protected virtual object? ConvertText(int converter) => Text;

    /// <summary>Converts a part of <see cref="Text"/>. It comes with the converters, which are the same as a parser's.</summary>
    protected virtual void CallConverter(int converter, int start, int end)
    {
    }

    /// <summary>Calls the method that scans a terminal, at the start of <see cref="Text"/>.</summary>
    protected virtual int CallScanHook(int terminal) => -1;
}
