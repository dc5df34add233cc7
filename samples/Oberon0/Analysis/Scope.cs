using Names = System.Collections.Immutable.ImmutableDictionary<string, Oberon0.Scope.Entry>;

namespace Oberon0;

/// <summary>
/// The names that are visible at one place. All the procedures around it share one table, so nesting doesn't slow a lookup.
/// The module's names have another, so their number doesn't slow a procedure's.
/// </summary>
public sealed record Scope(Names Globals, Names Locals, int Depth)
{
    public const int ModuleDepth = 1;

    public static Scope Empty { get; } = new([], [], 0);

    public static Scope Universe { get; } = Empty
        .With("INTEGER", new TypeName(Type.Integer))
        .With("BOOLEAN", new TypeName(Type.Boolean))
        .With("FALSE", new Constant(Type.Boolean, 0))
        .With("TRUE", new Constant(Type.Boolean, 1))
        .With("Read", new Procedure([new(Type.Integer, Variable: true)], (int)BuiltIn.Read))
        .With("Write", new Procedure([Type.Integer], (int)BuiltIn.Write))
        .With("WriteLn", new Procedure([], (int)BuiltIn.WriteLn));

    public IEnumerable<string> VisibleNames => Locals.Keys.Concat(Globals.Keys);

    public Scope Nested() => this with { Depth = Depth + 1 };

    public Symbol? Find(string name) => EntryOf(name)?.Symbol;

    /// <summary>Null for a built-in name too.</summary>
    public Definition? DefinitionOf(string name) => EntryOf(name)?.Definition;

    /// <summary>A name that the parser inserted is empty, and may have been meant to be any.</summary>
    public bool Sees(string name) => (EntryOf(name) ?? EntryOf("")) is not null;

    public bool Declares(string name) => (Depth > ModuleDepth ? Locals : Globals).TryGetValue(name, out var entry) && entry.Depth == Depth;

    /// <summary>A name that is declared twice has no symbol, since a use could mean either.</summary>
    public Scope With(string name, Symbol? symbol, Definition? definition = null) =>
        With(name, new Entry(Declares(name) ? null : symbol, Depth, definition));

    /// <summary>Adds a name to the scope around this one.</summary>
    public Scope WithOuter(Definition definition, Symbol? symbol) =>
        Declares(definition.Name) ? this : With(definition.Name, new Entry(symbol, Depth - 1, definition));

    private Scope With(string name, Entry entry) =>
        Depth > ModuleDepth ? this with { Locals = Locals.SetItem(name, entry) } : this with { Globals = Globals.SetItem(name, entry) };

    private Entry? EntryOf(string name) => Locals.TryGetValue(name, out var entry) || Globals.TryGetValue(name, out entry) ? entry : null;

    public sealed record Entry(Symbol? Symbol, int Depth, Definition? Definition);
}
