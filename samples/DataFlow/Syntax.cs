using AttributeGrammars;

namespace DataFlow;

[Production("body"), Grammar(Evaluation = Evaluation.OnDemand, Skip = @"\s+|//.*")]
public sealed partial class Script(Sequence body);

[Production("{statements}")]
public sealed partial class Sequence(IReadOnlyList<Statement> statements);

[Nonterminal]
public abstract partial class Statement
{
    [Location] public partial SourceSpan Span { get; }
}

[Production("'var' name ';'")]
public sealed partial class Declaration([Token(Tokens.Name)] string name) : Statement
{
    public string Name => name;
}

[Production("target '=' value ';'")]
public sealed partial class Assignment(Variable target, Expression value) : Statement;

[Production("'print' value ';'")]
public sealed partial class Print(Expression value) : Statement;

[Production("'{' body '}'")]
public sealed partial class Block(Sequence body) : Statement;

[Production("'if' '(' condition ')' then ['else' otherwise]")]
public sealed partial class If(Expression condition, Statement then, Statement? otherwise) : Statement;

[Production("'while' '(' condition ')' body")]
public sealed partial class While(Expression condition, Statement body) : Statement;

[Production("'break' ';'")]
public sealed partial class Break : Statement;

[Production("'continue' ';'")]
public sealed partial class Continue : Statement;

[Production("name ':'")]
public sealed partial class Label([Token(Tokens.Name)] string name) : Statement
{
    public string Name => name;
}

[Production("'goto' label ';'")]
public sealed partial class Goto([Token(Tokens.Name)] string label) : Statement;

[Nonterminal]
public abstract partial class Expression;

[Production("value")]
public sealed partial class Number([Token("[0-9]+")] int value) : Expression
{
    public int Value => value;
}

[Production("name")]
public sealed partial class Variable([Token(Tokens.Name)] string name) : Expression
{
    public string Name => name;

    [Location] public partial SourceSpan Span { get; }
}

[Nonterminal]
public abstract partial class Binary(Expression left, Expression right) : Expression
{
    public Expression Left => left;

    public Expression Right => right;
}

[Production("left '<' right", Precedence = 1, Associativity = Associativity.None)]
public sealed partial class Less(Expression left, Expression right) : Binary(left, right);

[Production("left '+' right", Precedence = 2)]
public sealed partial class Sum(Expression left, Expression right) : Binary(left, right);

internal static class Tokens
{
    public const string Name = "[a-z][a-z0-9]*";
}
