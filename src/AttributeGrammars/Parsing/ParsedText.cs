using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>A text that is being parsed, with the user's methods that scan and convert its tokens. For generated code only.</summary>
/// <param name="text">The text.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1051:Do not declare visible instance fields", Justification = "Parsers use them in their inner loop.")]
public abstract class ParsedText(string text)
{
    /// <summary>The text.</summary>
    protected internal readonly string Text = text ?? throw new ArgumentNullException(nameof(text));

    private LineMap? lines;
    private TokenTexts? texts;

    /// <summary>Where the text ends. Only in a document is that before the end of the string.</summary>
    protected internal int TextLength { get; private protected set; } = text.Length;

    internal ScannedText Scanned => new(Text, TextLength);

    /// <summary>The index just past a token that a method scans, or -1 if it never ends.</summary>
    internal virtual int EndByHook(ScannerTable table, int terminal, int start)
    {
        var end = CallScanHook(terminal, start);
        if (end >= 0 && (end <= start || end > TextLength))
        {
            throw new InvalidOperationException(
                FormattableString.Invariant($"The method that scans a {table.Names[terminal]} at index {start} returned {end}. ")
                + "It must return the index just past its end, or -1 if it has none.");
        }

        return end;
    }

    /// <summary>Why a token's text doesn't fit its type, or null if it does.</summary>
    internal TokenValueException? Rejection(int converter, int start, int end)
    {
        try
        {
            CallConverter(converter, start, end);
            return null;
        }
        catch (TokenValueException exception)
        {
            return exception;
        }
    }

    /// <summary>A cell's value, whose type the grammar guarantees.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static T As<T>(object? value)
        where T : class =>
#if NET
        Unsafe.As<T>(value)!;
#else
        (T)value!;
#endif

    /// <summary>The place of some text.</summary>
    protected internal SourceSpan Span(int start, int end) => (lines ??= new LineMap(Text)).Span(start, end);

    /// <summary>The place of an error, which covers whole characters even if a token took half of one.</summary>
    internal SourceSpan ErrorSpan(int start, int end) =>
        SpanOfError(SurrogatePairs.RoundDown(Text, start), SurrogatePairs.RoundUp(Text, end));

    /// <summary>A document finds the lines of its errors later, and needs no map of the whole text for that.</summary>
    private protected virtual SourceSpan SpanOfError(int start, int end) => Span(start, end);

    /// <summary>The text of a token.</summary>
    protected string TextOf(int start, int end) => (texts ??= new TokenTexts(Text.Length)).Cut(Text, start, end);

    /// <summary>Calls the method that scans a terminal.</summary>
    protected virtual int CallScanHook(int terminal, int start) => -1;

    /// <summary>Converts a token's text and drops the value, to see whether it throws <see cref="TokenValueException"/>.</summary>
    protected virtual void CallConverter(int converter, int start, int end)
    {
    }
}
