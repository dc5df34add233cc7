namespace Python;

/// <summary>Literals that stand side by side are one string.</summary>
[Production("{Pieces}+")]
public sealed partial record Strings(IReadOnlyList<Piece> Pieces) : Primary;

[Nonterminal]
public abstract partial record Piece : Node;

[Production("Text")]
public sealed partial record PlainString([Token(Tokens.String, Name = "string")] string Text) : Piece;

// An f-string for each kind of quotes. Nothing is skipped between its parts, but inside a field the grammar's Skip holds again.
[Production("Opening {Parts} \"'\"", Skip = "")]
public sealed partial record SingleQuoted([Token(Tokens.FormatPrefix + "'")] string Opening, IReadOnlyList<SinglePart> Parts) : Piece;

[Production("Opening {Parts} '\"'", Skip = "")]
public sealed partial record DoubleQuoted([Token(Tokens.FormatPrefix + "\"")] string Opening, IReadOnlyList<DoublePart> Parts) : Piece;

[Production("Opening {Parts} \"'''\"", Skip = "")]
public sealed partial record TripleSingleQuoted([Token(Tokens.FormatPrefix + "'''")] string Opening, IReadOnlyList<TripleSinglePart> Parts)
    : Piece;

[Production("Opening {Parts} '\"\"\"'", Skip = "")]
public sealed partial record TripleDoubleQuoted(
    [Token(Tokens.FormatPrefix + "\"\"\"")] string Opening, IReadOnlyList<TripleDoublePart> Parts)
    : Piece;

[Production("(Text | Field)")]
public sealed partial record SinglePart([Token(Tokens.InSingle, Name = "text")] string? Text, Field? Field) : Node;

[Production("(Text | Field)")]
public sealed partial record DoublePart([Token(Tokens.InDouble, Name = "text")] string? Text, Field? Field) : Node;

[Production("(Text | Field)")]
public sealed partial record TripleSinglePart([Token(Tokens.InTripleSingle, Name = "text")] string? Text, Field? Field) : Node;

[Production("(Text | Field)")]
public sealed partial record TripleDoublePart([Token(Tokens.InTripleDouble, Name = "text")] string? Text, Field? Field) : Node;

[Production("'{' ~ Value ~ [ShowsSource ~] [Conversion ~] [Format ~] '}'")]
public sealed partial record Field(Value Value, [Token("=")] bool ShowsSource, [Token("![rsa]")] string? Conversion, Format? Format) : Node;

/// <summary>In <c>{x:=5}</c> the sign begins a format, and assigns nothing.</summary>
[Production("Opening {Parts}", Skip = "", Prefer = 1)]
public sealed partial record Format([Token(":=?")] string Opening, IReadOnlyList<FormatPart> Parts) : Node;

[Production("(Text | Field)")]
public sealed partial record FormatPart([Token("[^{}]+", Name = "format")] string? Text, Field? Field) : Node;
