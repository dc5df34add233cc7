using System.Collections.Immutable;

namespace MiniLanguage;

/// <summary>A variable with its data address, or a label with its code address.</summary>
public sealed record Symbol(string Name, int Address, SourceSpan Span)
{
    /// <summary>An error for each symbol that repeats an earlier one's name.</summary>
    public static IEnumerable<CompileError> Duplicates(IEnumerable<Symbol> symbols, string kind) =>
        from symbol in symbols
        group symbol by symbol.Name into namesakes
        from later in namesakes.Skip(1)
        select new CompileError(later.Span, $"The {kind} '{later.Name}' is already declared in this block, on line {namesakes.First().Span.Line}.");
}

/// <summary>Symbols by name. A table shares its entries with the one that it extends.</summary>
public sealed class SymbolTable
{
    private readonly ImmutableDictionary<string, Symbol> symbols;

    private SymbolTable(ImmutableDictionary<string, Symbol> symbols) => this.symbols = symbols;

    public static SymbolTable Empty { get; } = new(ImmutableDictionary<string, Symbol>.Empty);

    public Symbol? Find(string name) => symbols.TryGetValue(name, out var symbol) ? symbol : null;

    /// <summary>This table and more symbols, which hide those of the same name.</summary>
    public SymbolTable With(IEnumerable<Symbol> inner) => new(symbols.SetItems(inner.Select(symbol => KeyValuePair.Create(symbol.Name, symbol))));
}

public sealed record CompileError(SourceSpan Span, string Message);
