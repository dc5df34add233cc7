using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// What generated parsers share. Their own loop stops at the first error; the text is then read again, slowly,
/// to find and word all errors. For generated code only.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1051:Do not declare visible instance fields", Justification = "Parsers use them in their inner loop.")]
public abstract class GeneratedParser : GeneratedScanner
{
    /// <summary>The stack. The loop keeps the index of its top.</summary>
    protected ParserStack<ParserCell> Cells;

    private List<SyntaxError>? errors;

    /// <summary>Prepares to read a text.</summary>
    /// <param name="scanner">The scanner's automaton.</param>
    /// <param name="table">The parser's states.</param>
    /// <param name="text">The text.</param>
    /// <param name="reach">How far below the top a reduction may look. With no limit, the stack stays in one piece.</param>
    protected GeneratedParser(ScannerTable scanner, ParserTable table, string text, int reach)
        : base(scanner, text)
    {
        States = table;
        Cells = new(reach) { Items = new ParserCell[32] };
    }

    /// <summary>All syntax errors in the text.</summary>
    public IReadOnlyList<SyntaxError> Errors => errors ??= FindErrors(null);

    /// <summary>The parser's states.</summary>
    protected ParserTable States { get; }

    /// <summary>Whether an exception that stopped the parser should give way to <see cref="Errors"/>.</summary>
    public bool IsDueToErrors(Exception exception) => (errors ??= FindErrors(exception as TokenValueException)).Count > 0;

    /// <summary>Fills a cell above the top for a symbol that has no text, and gives its index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int PushEmpty(int top)
    {
        if (++top == Cells.Items.Length)
        {
            top = Cells.Advance(top);
        }

        Cells.Items[top] = new ParserCell { Start = TokenStart, End = -1 };
        return top;
    }

    private List<SyntaxError> FindErrors(TokenValueException? known)
    {
        Rewind();
        return new ErrorFinder(this, States, known).FindAll();
    }
}
