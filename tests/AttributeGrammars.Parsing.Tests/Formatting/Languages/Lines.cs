namespace AttributeGrammars.Parsing.Tests.Formatting.Lines;

/// <summary>A line break is a token.</summary>
[Grammar(Print = true, Incremental = true, Skip = @"[ \r]+|#[^\r\n]*"), Production("{[Rows] / '\n'}+")]
public sealed partial record Sheet(IReadOnlyList<Row> Rows);

[Production("Key '=' Value [';']")]
public sealed partial record Row([Token("[a-z]+")] string Key, [Token("[a-z]+")] string Value);
