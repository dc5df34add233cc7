namespace AttributeGrammars;

/// <summary>The kind of parser to generate.</summary>
public enum ParserKind
{
    /// <summary>Bottom-up. It takes left recursion and precedence.</summary>
    Lalr1,

    /// <summary>Top-down, choosing each production by its first token.</summary>
    LL1,

    /// <summary>Bottom-up, trying every reading where the next token doesn't decide.</summary>
    Glr,
}
