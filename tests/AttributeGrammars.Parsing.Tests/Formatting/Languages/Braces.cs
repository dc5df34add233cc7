using System.Globalization;

namespace AttributeGrammars.Parsing.Tests.Formatting.Braces;

/// <summary>Its pattern skips a whole run of blanks and comments, and its hooks skip a nested comment and line comments.</summary>
[Grammar(Print = true, Incremental = true, IgnoreCase = true, Skip = @"(\s|//[^\r\n]*|/\*([^*]|\*+[^*/])*\*+/)+")]
[Production("{Body / !}")]
public sealed partial record Unit(IReadOnlyList<Stmt> Body)
{
    [Skip("<#")]
    internal static int SkipNested(string text, int start)
    {
        for (var (i, depth) = (start, 0); i + 1 < text.Length; i++)
        {
            depth += (text[i], text[i + 1]) switch { ('<', '#') => 1, ('#', '>') => -1, _ => 0 };
            if (depth == 0)
            {
                return i + 2;
            }
        }

        return -1;
    }

    [Skip("%")]
    internal static int SkipLine(string text, int start) => text.IndexOfAny(['\r', '\n'], start) is >= 0 and var end ? end : text.Length;

    [Skip(@"\$")]
    internal static int SkipAtMargin(string text, int start) => start == 0 || text[start - 1] == '\n' ? SkipLine(text, start) : -1;
}

[Nonterminal]
public abstract partial record Stmt;

[Production("Value ';'")]
public sealed partial record Do(Expr Value) : Stmt;

[Production("'while' Condition '{' < {! Body} > ! '}'")]
public sealed partial record While(Expr Condition, IReadOnlyList<Stmt> Body) : Stmt
{
    [Trivia] public partial string Leading { get; }
}

[Production("'use' {Names / (',' | 'and' 'also' | '&')}+ ';'")]
public sealed partial record Use([Token("[a-z]+")] string[] Names) : Stmt;

[Production("'pad' ['(' Width ')'] Count ';'")]
public sealed partial record Pad([Token("[0-9]+")] int Count, [Token("[0-9]+")] int Width = 0) : Stmt;

[Nonterminal]
public abstract partial record Expr;

[Production("Left '+' Right", Precedence = 1)]
public sealed partial record Add(Expr Left, Expr Right) : Expr;

[Production("Callee '(' < ~? [{Arguments / ',' ?}+ [',']] > ~? ')'", Precedence = 2)]
public sealed partial record Call(Expr Callee, IReadOnlyList<Expr> Arguments) : Expr;

[Production("Text")]
public sealed partial record Name([Token("[a-z]+")] string Text) : Expr;

[Production("Value")]
public sealed partial record Hex([Token("0x[0-9a-f]+", Convert = nameof(Hex.Read))] int Value) : Expr
{
    private static int Read(string text) => int.Parse(text[2..], NumberStyles.HexNumber, CultureInfo.InvariantCulture);
}

[Production("Value")]
public sealed partial record Letters([Token("\"[^\"]*\"", Convert = nameof(Letters.Read))] char[] Value) : Expr
{
    private static char[] Read(string text) => text.ToCharArray();
}
