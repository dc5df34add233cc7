namespace Oberon0;

/// <summary>What a name means. Where an error has left that open, the symbol is null, and no rule complains again.</summary>
public abstract record Symbol;

public sealed record Constant(Type Type, int Value) : Symbol;

/// <summary>A variable, parameter or field. The word of a <c>VAR</c> parameter holds an address.</summary>
public sealed record Variable(Type? Type, int Depth, long Offset, bool IsVar = false) : Symbol
{
    public bool IsGlobal => Depth == Scope.ModuleDepth;
}

public sealed record Procedure(IReadOnlyList<Expectation> Parameters, int Number) : Symbol;

public sealed record TypeName(Type Type) : Symbol;
