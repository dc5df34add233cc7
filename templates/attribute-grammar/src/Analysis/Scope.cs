using System.Collections.Immutable;

namespace Tiny;

/// <summary>The variables that are visible at one place, and which of them the innermost block has declared.</summary>
public sealed record Scope(ImmutableDictionary<string, Variable> Visible, ImmutableHashSet<string> DeclaredInBlock)
{
    public static Scope Empty { get; } = new([], []);

    public Scope Nested() => this with { DeclaredInBlock = [] };

    public Scope With(string name, Variable variable) => new(Visible.SetItem(name, variable), DeclaredInBlock.Add(name));
}

public sealed record Variable(Definition Definition, Type? Type);
