using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A token's text doesn't fit its type. The parser turns it into a syntax error. For generated code only.</summary>
/// <param name="start">Where the token begins.</param>
/// <param name="reason">Why it doesn't fit, as a sentence.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TokenValueException(int start, string reason) : Exception(reason)
{
    internal int Start => start;
}
