namespace AttributeGrammars.Generator.Code.Tree;

/// <summary>A method that is a switch expression. Its body is its <see cref="Arm"/>s.</summary>
internal sealed record Dispatch(Expression Header, Expression Subject) : Statement
{
    public override Expression Code => $"{Header} => {Subject} switch";
}

internal sealed record Arm(Expression Pattern, Expression Value) : Statement
{
    public static Text Otherwise { get; } = new("_");

    public override Expression Code => $"{Pattern} => {Value},";

    public override Statement RewriteLine(Func<Expression, Expression> replace) => this with { Value = replace(Value) };
}
