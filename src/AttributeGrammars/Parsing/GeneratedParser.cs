using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// What generated parsers share. Their own loop stops at the first error; the text is then read again, slowly,
/// to find and word all errors. For generated code only.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class GeneratedParser : GeneratedScanner
{
    private readonly ParserTable table;
    private ParserCell[] stack = new ParserCell[16];
    private List<SyntaxError>? errors;

    /// <summary>Prepares to read a text.</summary>
    protected GeneratedParser(ScannerTable scanner, ParserTable table, string text)
        : base(scanner, text) => this.table = table;

    /// <summary>All syntax errors in the text.</summary>
    public IReadOnlyList<SyntaxError> Errors => errors ??= FindErrors(null);

    /// <summary>Whether an exception that stopped the parser should give way to <see cref="Errors"/>.</summary>
    public bool IsDueToErrors(Exception exception) => (errors ??= FindErrors(exception as TokenValueException)).Count > 0;

    /// <summary>A copy of an array, with room for an item at this index.</summary>
    protected static T[] Grown<T>(T[] items, int top)
    {
        Array.Resize(ref items, 2 * top);
        return items;
    }

    /// <summary>The actions of all states.</summary>
    protected int[] Actions() => table.Actions;

    /// <summary>The stack, grown if need be to have a cell at this index.</summary>
    protected ParserCell[] Reserve(int top) => top < stack.Length ? stack : stack = Grown(stack, top);

    /// <summary>Fills a cell for a symbol that has no text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected ParserCell[] PushEmpty(int top)
    {
        var cells = top < stack.Length ? stack : Reserve(top);
        cells[top] = new ParserCell { Start = TokenStart, End = -1 };
        return cells;
    }

    /// <summary>Converts a token's text and drops the value, to see whether it throws <see cref="TokenValueException"/>.</summary>
    protected virtual void CallConverter(int converter, int start, int end)
    {
    }

    private List<SyntaxError> FindErrors(TokenValueException? known)
    {
        Rewind();
        return new ErrorFinder(this, table, converter => CallConverter(converter, TokenStart, TokenEnd), known).FindAll();
    }
}
