using static Oberon0.Tests.Outcome;

namespace Oberon0.Tests;

public class ConstantTests
{
    [Theory]
    [InlineData("CONST a = 2; b = -a * (3 + 4) DIV 3; BEGIN Write(b)", " -4")]
    [InlineData("CONST least = -2147483647 - 1; BEGIN Write(least)", " -2147483648")]
    [InlineData("CONST n = 2; VAR a: ARRAY n * 2 OF INTEGER; none: ARRAY 0 OF INTEGER; BEGIN a[n + 1] := 5; Write(a[3] + a[0])", " 5")]
    [InlineData("CONST n = 2; VAR i: INTEGER; BEGIN FOR i := 4 TO 0 BY -n DO CASE i OF n - 2..n: Write(i) END END", " 2 0")]
    public void Constant_expressions_are_computed(string block, string output) => Run(Module(block)).Printed(output);

    [Theory]
    [InlineData("PROCEDURE P; CONST c = @; END P;")]
    [InlineData("PROCEDURE P; VAR a: ARRAY @ OF INTEGER; END P;")]
    [InlineData("BEGIN FOR v := 1 TO 2 BY @ DO END")]
    [InlineData("BEGIN CASE v OF @: END")]
    [InlineData("BEGIN CASE v OF 1, 2..@: END")]
    public void These_places_take_a_constant_integer(string place)
    {
        Check(With("(1 + 2) MOD 2")).Printed("");
        Fails(Check, With("1 + ^v"), "a constant is needed");
        Fails(Check, With("^b"), "a constant is needed");
        Fails(Check, With("^row[0]"), "a constant is needed");
        Fails(Check, With("^TRUE"), "Expected INTEGER");
        Fails(Check, With("^1 < 2"), "Expected INTEGER");
        Fails(Check, With("1 DIV ^0 + 1"), "Division by zero");
        Fails(Check, With("1 MOD ^(2 - 2)"), "Division by zero");
        Fails(Check, With("(^2147483647 + 1) * 2"), "32 bits");

        string With(string expression) =>
            Module("VAR v: INTEGER; b: BOOLEAN; row: ARRAY 1 OF INTEGER; " + place.Replace("@", expression, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("VAR a: ARRAY ^1 - 2 OF INTEGER;", "negative")]
    [InlineData("VAR i: INTEGER; BEGIN FOR i := 1 TO 2 BY ^1 - 1 DO END", "zero")]
    [InlineData("VAR a: ARRAY 3 OF INTEGER; BEGIN a[^3] := 1", "index 3 is out of range")]
    [InlineData("CONST c = 1; VAR a: ARRAY 3 OF ARRAY 2 OF INTEGER; BEGIN Write(a[2][^-c])", "index -1 is out of range")]
    public void A_constant_must_suit_its_place(string block, string message) => Fails(Check, Module(block), message);
}
