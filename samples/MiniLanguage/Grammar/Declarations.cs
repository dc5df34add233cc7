namespace MiniLanguage;

/// <summary>Any part of a block's declarations.</summary>
[Nonterminal]
public abstract partial class Declaring
{
    [Inherited(Copy = true, Keep = false)] public partial int FreeAddress { get; }

    [Synthesized(Copy = true, Keep = false)] public partial Rope<Symbol> Variables { get; }

    /// <summary>The bytes that the variables take.</summary>
    [Synthesized(Copy = true, Keep = false)] public partial int Space { get; }
}

[Nonterminal]
public abstract partial class Declarations : Declaring;

[Production("")]
public sealed partial class NoDeclarations : Declarations
{
    private void Semantics(Rules r)
    {
        r.Define(Variables, () => Rope.Of<Symbol>());
        r.Define(Space, () => 0);
    }
}

[Production("earlier last ';'")]
public sealed partial class MoreDeclarations(Declarations earlier, Declaration last) : Declarations
{
    private void Semantics(Rules r)
    {
        r.Define(last.FreeAddress, () => FreeAddress + earlier.Space);
        r.Define(Variables, () => earlier.Variables + last.Variables);
        r.Define(Space, () => earlier.Space + last.Space);
    }
}

[Production("'INTEGER' identifiers")]
public sealed partial class Declaration(Identifiers identifiers) : Declaring;

[Nonterminal]
public abstract partial class Identifiers : Declaring;

[Production("only")]
public sealed partial class OneIdentifier(Identifier only) : Identifiers;

[Production("earlier ',' last")]
public sealed partial class MoreIdentifiers(Identifiers earlier, Identifier last) : Identifiers
{
    private void Semantics(Rules r)
    {
        r.Define(last.FreeAddress, () => FreeAddress + earlier.Space);
        r.Define(Variables, () => earlier.Variables + last.Variables);
        r.Define(Space, () => earlier.Space + last.Space);
    }
}

[Production("name")]
public sealed partial class Identifier([Token(Identifier.Pattern)] string name) : Declaring
{
    public const string Pattern = @"\p{L}[\p{L}\p{M}0-9_]*";

    [Location] public partial SourceSpan Span { get; init; }

    private void Semantics(Rules r)
    {
        r.Define(Variables, () => Rope.Of(new Symbol(name, FreeAddress, Span)));
        r.Define(Space, () => Machine.WordSize);
    }
}
