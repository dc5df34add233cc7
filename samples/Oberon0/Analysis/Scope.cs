using System.Collections.Immutable;

namespace Oberon0;

/// <summary>The names that are visible at one place. Outer and inner ones share a table, so nesting doesn't slow a lookup.</summary>
public sealed record Scope(ImmutableDictionary<string, (Symbol? Symbol, int Depth)> Names, int Depth)
{
    public const int ModuleDepth = 1;

    public static Scope Empty { get; } = new([], 0);

    public static Scope Universe { get; } = Empty
        .With("INTEGER", new TypeName(Type.Integer))
        .With("BOOLEAN", new TypeName(Type.Boolean))
        .With("FALSE", new Constant(Type.Boolean, 0))
        .With("TRUE", new Constant(Type.Boolean, 1))
        .With("Read", new Procedure([new(Type.Integer, Variable: true)], (int)BuiltIn.Read))
        .With("Write", new Procedure([Type.Integer], (int)BuiltIn.Write))
        .With("WriteLn", new Procedure([], (int)BuiltIn.WriteLn));

    public Scope Nested() => this with { Depth = Depth + 1 };

    public Symbol? Find(string name) => Names.GetValueOrDefault(name).Symbol;

    public bool Sees(string name) => Names.ContainsKey(name);

    public bool Declares(string name) => Names.TryGetValue(name, out var entry) && entry.Depth == Depth;

    /// <summary>A name that is declared twice has no symbol, since a use could mean either.</summary>
    public Scope With(string name, Symbol? symbol) => new(Names.SetItem(name, (Declares(name) ? null : symbol, Depth)), Depth);

    /// <summary>Adds a name to the scope around this one.</summary>
    public Scope WithOuter(string name, Symbol? symbol) => Declares(name) ? this : new(Names.SetItem(name, (symbol, Depth - 1)), Depth);
}
