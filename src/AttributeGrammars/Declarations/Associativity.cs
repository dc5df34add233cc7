namespace AttributeGrammars;

/// <summary>How operators of the same precedence group.</summary>
public enum Associativity
{
    /// <summary><c>a - b - c</c> is <c>(a - b) - c</c>.</summary>
    Left,

    /// <summary><c>a ^ b ^ c</c> is <c>a ^ (b ^ c)</c>.</summary>
    Right,

    /// <summary><c>a = b = c</c> is a syntax error.</summary>
    None,
}
