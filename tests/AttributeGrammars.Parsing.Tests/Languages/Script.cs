using System.Text.RegularExpressions;

namespace AttributeGrammars.Parsing.Tests.Scripts;

/// <summary>A language with every kind of hook. Its attribute spells out the tree.</summary>
[Grammar(Skip = @"\s+|#.*", IgnoreCase = true), Production("{[Statements] / ';'}+")]
public sealed partial record Script(IReadOnlyList<Statement> Statements)
{
    [Synthesized] public partial string Shape { get; }

    [Skip(@"\(\*")]
    private static int SkipComment(string text, int start)
    {
        for (int i = start, depth = 0; i + 1 < text.Length; i++)
        {
            var step = text.AsSpan(i, 2) switch { "(*" => 1, "*)" => -1, _ => 0 };
            (depth, i) = (depth + step, i + Math.Abs(step));
            if (depth == 0)
            {
                return i + 1;
            }
        }

        return -1;
    }

    private void Semantics(Rules r) => r.Define(Shape, () => string.Join("; ", Statements.Select(statement => statement.Shape)));
}

[Nonterminal]
public abstract partial record Syntax
{
    [Location] public partial SourceSpan Span { get; }

    [Synthesized(Copy = true)] public partial string Shape { get; }
}

[Nonterminal]
public abstract partial record Statement : Syntax;

[Production("'if' Condition 'then' Then ['else' Else]")]
public sealed partial record If(Expr Condition, Statement Then, Statement? Else) : Statement
{
    private void Semantics(Rules r) => r.Define(Shape, () => $"if({Condition.Shape}, {Then.Shape}, {Else?.Shape ?? "-"})");
}

[Production("Target ':=' Value")]
public sealed partial record Assign(Place Target, Expr Value) : Statement
{
    private void Semantics(Rules r) => r.Define(Shape, () => $"{Target.Shape} := {Value.Shape}");
}

[Production("Name ['(' {Arguments / ','} ')']")]
public sealed partial record Call([Token(Variable.Pattern)] string Name, Expr[] Arguments) : Statement
{
    private void Semantics(Rules r) => r.Define(Shape, () => $"{Name}<{string.Join(", ", Arguments.Select(argument => argument.Shape))}>");
}

[Nonterminal]
public abstract partial record Expr : Syntax;

[Nonterminal]
public abstract partial record Place : Expr;

[Production("Name")]
public sealed partial record Variable([Token(Variable.Pattern)] string Name) : Place
{
    public const string Pattern = @"\p{L}\w*";

    private void Semantics(Rules r) => r.Define(Shape, () => Name);
}

[Production("Array '[' Index ']'")]
public sealed partial record Element(Place Array, Expr Index) : Place
{
    private void Semantics(Rules r) => r.Define(Shape, () => $"{Array.Shape}[{Index.Shape}]");
}

[Nonterminal]
public abstract partial record Binary(Expr Left, string Op, Expr Right) : Expr
{
    private void Semantics(Rules r) => r.Define(Shape, () => $"({Left.Shape} {Op} {Right.Shape})");
}

[Production("Left Op Right", Precedence = 1, Associativity = Associativity.None)]
public sealed partial record Compare(Expr Left, [Token("=|<=?|>=?")] string Op, Expr Right) : Binary(Left, Op, Right);

[Production("Left Op Right", Precedence = 2)]
public sealed partial record Add(Expr Left, [Token("[-+]|or")] string Op, Expr Right) : Binary(Left, Op, Right);

[Production("Left Op Right", Precedence = 3)]
public sealed partial record Multiply(Expr Left, Multiplier Op, Expr Right) : Expr
{
    private void Semantics(Rules r) => r.Define(Shape, () => $"({Left.Shape} {Op.Shape} {Right.Shape})");
}

[Production("Sign")]
public sealed partial record Multiplier([Token(@"\*|div")] string Sign) : Syntax
{
    private void Semantics(Rules r) => r.Define(Shape, () => Sign);
}

[Production("'-' Operand", Precedence = 4)]
public sealed partial record Negate(Expr Operand) : Expr
{
    private void Semantics(Rules r) => r.Define(Shape, () => $"(-{Operand.Shape})");
}

[Production("Left '^' Right", Precedence = 5, Associativity = Associativity.Right)]
public sealed partial record Power(Expr Left, Expr Right) : Binary(Left, "^", Right);

[Production("'(' Inner ')'")]
public sealed partial record Group(Expr Inner) : Expr;

[Production("Value")]
public sealed partial record Number([Token("[0-9]+")] byte Value) : Expr
{
    private void Semantics(Rules r) => r.Define(Shape, () => $"{Value}");
}

[Production("Value")]
public sealed partial record Quoted([Token(@"""([^""\\\n]|\\.)*""", Name = "string", Convert = nameof(Quoted.Unescape))] string Value) : Expr
{
    private static string Unescape(string text) => text.Contains(@"\q") ? throw new FormatException("There is no such escape.") : Regex.Unescape(text[1..^1]);

    private void Semantics(Rules r) => r.Define(Shape, () => $"«{Value}»");
}

[Production("Text")]
public sealed partial record Heredoc([Token("<<[A-Z]", Scan = nameof(Heredoc.UpToTag))] string Text) : Expr
{
    private static int UpToTag(string text, int start) => text.IndexOf(text[start + 2], start + 3) is >= 0 and var end ? end + 1 : -1;

    private void Semantics(Rules r) => r.Define(Shape, () => $"«{Text[3..^1]}»");
}
