namespace Python;

[Nonterminal]
public abstract partial record Node
{
    [Location] public partial SourceSpan Span { get; }
}

/// <summary>The code that a scope covers.</summary>
[Nonterminal]
public abstract partial record Region : Node;

/// <summary>
/// Python 3.11. <c>match</c> and <c>case</c> aren't reserved, so a line that begins with one is read both ways until one fails.
/// </summary>
[Grammar(
    Parser = ParserKind.Glr,
    Scanning = ScanningMode.Contextual,
    Indentation = true,
    Recover = true,
    Print = true,
    Skip = @"[ \t\f]+|#[^\r\n]*|\\(\r\n?|\n)",
    Reserved =
    [
        "False", "None", "True", "and", "as", "assert", "async", "await", "break", "class", "continue", "def", "del", "elif", "else",
        "except", "finally", "for", "from", "global", "if", "import", "in", "is", "lambda", "nonlocal", "not", "or", "pass", "raise",
        "return", "try", "while", "with", "yield",
    ])]
[Production("{Body}")]
public sealed partial record Module(IReadOnlyList<Statement> Body) : Region;

/// <summary>A name that a definition, an import, a handler or a pattern binds.</summary>
[Production("Name")]
public sealed partial record Definition([Token(Tokens.Name)] string Name) : Node;
