namespace Oberon0;

public static class Arithmetic
{
    /// <summary>The exact result of an integer operator, or null if there is none.</summary>
    public static long? Fold(long? left, string op, long? right) => (left, op, right) switch
    {
        (_, "+", _) => left + right,
        (_, "-", _) => left - right,
        (_, "*", _) => left * right,
        ({ } dividend, "DIV", { } divisor and not 0) => Div(dividend, divisor),
        ({ } dividend, "MOD", { } divisor and not 0) => Mod(dividend, divisor),
        _ => null,
    };

    /// <summary>Rounds down, where C# rounds toward zero.</summary>
    public static long Div(long dividend, long divisor) => (dividend / divisor) - (dividend % divisor * divisor < 0 ? 1 : 0);

    public static long Mod(long dividend, long divisor) => dividend - (Div(dividend, divisor) * divisor);
}
