using System.Linq.Expressions;
using System.Reflection;

namespace Oberon0;

/// <summary>
/// Builds code for the <see cref="Oberon0.Machine"/>. Integers and booleans convert into each other wherever the other is needed,
/// so even an ill-typed program makes a valid expression tree.
/// </summary>
public static class Emit
{
    private const int LongestBlock = 32;

    private static readonly MethodInfo PushMethod = Method(nameof(Oberon0.Machine.Push));
    private static readonly MethodInfo CallMethod = Method(nameof(Oberon0.Machine.Call));
    private static readonly MethodInfo IndexMethod = Method(nameof(Oberon0.Machine.Index));
    private static readonly MethodInfo DivMethod = Method(nameof(Oberon0.Machine.Div));
    private static readonly MethodInfo ModMethod = Method(nameof(Oberon0.Machine.Mod));

    public static ParameterExpression Machine { get; } = Expression.Parameter(typeof(Machine), "machine");

    /// <summary>The address of the running procedure's first word.</summary>
    public static ParameterExpression Frame { get; } = Expression.Parameter(typeof(int), "frame");

    public static Expression Nothing { get; } = Expression.Empty();

    public static Expression Zero { get; } = Number(0);

    private static Expression Memory { get; } = Expression.Property(Machine, nameof(Oberon0.Machine.Memory));

    /// <summary>An offset that doesn't fit belongs to a frame that the machine refuses, so its value doesn't matter.</summary>
    public static Expression Number(long value) => Expression.Constant(int.CreateSaturating(value));

    public static Expression Local(long offset) => Expression.Add(Frame, Number(offset));

    public static Expression Word(Expression address) => Expression.ArrayIndex(Memory, address);

    public static Expression Element(Expression array, Expression index, int length, long size, SourceSpan span) =>
        Expression.Add(array, Expression.Multiply(Expression.Call(IndexMethod, AsInteger(index), Number(length), Position(span)), Number(size)));

    public static Expression Operation(Expression left, string op, Expression right, SourceSpan span) => op switch
    {
        "&" => Expression.AndAlso(AsBoolean(left), AsBoolean(right)),
        "OR" => Expression.OrElse(AsBoolean(left), AsBoolean(right)),
        "DIV" => Expression.Call(DivMethod, AsInteger(left), AsInteger(right), Position(span)),
        "MOD" => Expression.Call(ModMethod, AsInteger(left), AsInteger(right), Position(span)),
        _ => Expression.MakeBinary(KindOf(op), AsInteger(left), AsInteger(right)),
    };

    public static Expression Store(Expression address, Expression value) => Expression.Assign(Expression.ArrayAccess(Memory, address), AsInteger(value));

    public static Expression Call(int procedure, Expression[] arguments, SourceSpan span) => Sequence(
    [
        .. arguments.Select(argument => Expression.Call(Machine, PushMethod, AsInteger(argument), Position(span))),
        Expression.Call(Machine, CallMethod, Number(procedure), Number(arguments.Length), Position(span)),
    ]);

    public static Expression If(Expression test, Expression then, Expression otherwise) => Expression.IfThenElse(AsBoolean(test), then, otherwise);

    public static Expression While(Expression test, Expression body)
    {
        var exit = Expression.Label();
        return Expression.Loop(If(test, body, Expression.Break(exit)), exit);
    }

    /// <summary>A long sequence becomes a tree of short ones, which a <see cref="Routine"/> can compile apart.</summary>
    public static Expression Sequence(Expression[] steps) => steps.Length switch
    {
        0 => Nothing,
        <= LongestBlock => Expression.Block(typeof(void), steps),
        _ => Sequence([.. steps.Chunk(LongestBlock).Select(Sequence)]),
    };

    public static Expression AsBoolean(Expression value) => value.Type == typeof(bool) ? value : Expression.NotEqual(value, Zero);

    public static Expression AsInteger(Expression value) => value.Type == typeof(int) ? value : Expression.Condition(value, Number(1), Zero);

    private static ConstantExpression Position(SourceSpan span) => Expression.Constant(RunException.Pack(span));

    private static MethodInfo Method(string name) => typeof(Machine).GetMethod(name)!;

    private static ExpressionType KindOf(string op) => op switch
    {
        "+" => ExpressionType.Add,
        "-" => ExpressionType.Subtract,
        "*" => ExpressionType.Multiply,
        "=" => ExpressionType.Equal,
        "#" => ExpressionType.NotEqual,
        "<" => ExpressionType.LessThan,
        "<=" => ExpressionType.LessThanOrEqual,
        ">" => ExpressionType.GreaterThan,
        ">=" => ExpressionType.GreaterThanOrEqual,
        _ => throw new ArgumentOutOfRangeException(nameof(op), op, "There is no such operator."),
    };
}
