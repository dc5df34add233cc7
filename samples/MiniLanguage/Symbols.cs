using System.Collections.Immutable;

namespace MiniLanguage;

/// <summary>A variable with its data address, or a label with its code address.</summary>
public sealed record Symbol(string Name, int Address, SourceSpan Span)
{
    /// <summary>An error for each symbol that repeats an earlier one's name.</summary>
    public static IEnumerable<CompileError> Duplicates(Rope<Symbol> symbols, string kind) => !symbols.HasSeveral ? [] :
        from symbol in symbols
        group symbol by symbol.Name into namesakes
        from later in namesakes.Skip(1)
        select new CompileError(later.Span, $"The {kind} '{later.Name}' is already declared in this block, on line {namesakes.First().Span.Line}.");
}

/// <summary>Symbols by name. A table shares its entries with the one that it extends.</summary>
public sealed class SymbolTable
{
    /// <summary>Most blocks declare few names, and a short list of those costs far less than a new dictionary.</summary>
    private const int LongestList = 8;

    private readonly ImmutableDictionary<string, Symbol> indexed;
    private readonly ImmutableStack<Symbol> newest;
    private readonly int listed;

    private SymbolTable(ImmutableDictionary<string, Symbol> indexed, ImmutableStack<Symbol> newest, int listed) =>
        (this.indexed, this.newest, this.listed) = (indexed, newest, listed);

    public static SymbolTable Empty { get; } = new([], [], 0);

    public Symbol? Find(string name)
    {
        foreach (var symbol in newest)
        {
            if (symbol.Name == name)
            {
                return symbol;
            }
        }

        return indexed.GetValueOrDefault(name);
    }

    /// <summary>This table and more symbols, which hide those of the same name.</summary>
    public SymbolTable With(Rope<Symbol> inner)
    {
        var table = this;
        foreach (var symbol in inner)
        {
            table = table.With(symbol);
        }

        return table;
    }

    private SymbolTable With(Symbol symbol) => listed < LongestList
        ? new(indexed, newest.Push(symbol), listed + 1)
        : new(indexed.SetItems(newest.Push(symbol).Reverse().Select(each => KeyValuePair.Create(each.Name, each))), [], 0);
}

public sealed record CompileError(SourceSpan Span, string Message);
