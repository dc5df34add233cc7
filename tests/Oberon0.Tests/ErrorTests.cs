using static Oberon0.Tests.Outcome;

namespace Oberon0.Tests;

public class ErrorTests
{
    [Theory]
    [InlineData("VAR x: ^T; BEGIN x := 1; x := TRUE; x[1].f := x + 1; Read(x); IF x THEN END")]
    [InlineData("TYPE T = ^U; V = ARRAY 2 OF T; VAR v: V; PROCEDURE P(t: T); END P; BEGIN v[0] := TRUE; P(v)")]
    [InlineData("CONST a = ^b; c = 1 DIV a; VAR v: ARRAY c OF INTEGER; i: INTEGER; BEGIN v[9] := c; FOR i := 1 TO 2 BY a DO END")]
    [InlineData("CONST yes = ^TRUE; BEGIN IF yes THEN END")]
    [InlineData("VAR a: ARRAY ^-1 OF INTEGER; BEGIN a[0] := 1")]
    [InlineData("VAR x: INTEGER; ^x: BOOLEAN; BEGIN x := 1; x := TRUE")]
    [InlineData("VAR r: RECORD x: INTEGER; ^x: BOOLEAN END; BEGIN r.x := 1; r.x := TRUE")]
    [InlineData("VAR a: ARRAY 2 OF INTEGER; PROCEDURE P(VAR b: ^ARRAY 2 OF INTEGER); END P; BEGIN P(a)")]
    [InlineData("PROCEDURE P(b: BOOLEAN; n: INTEGER); END P; BEGIN ^P(1)")]
    [InlineData("BEGIN FOR ^i := 1 TO 2 DO END")]
    [InlineData("BEGIN CASE ^i OF 1, 2: | 3: END")]
    [InlineData("BEGIN Read(^x.f[1].g)")]
    public void No_error_follows_from_another(string block) => Fails(Check, Module(block), "");

    [Fact]
    public void All_errors_come_in_source_order_even_from_expansions() => Fails(Check, """
        MODULE M;
          VAR i: INTEGER; b: BOOLEAN;
        BEGIN
          FOR ^b := ^from TO ^to BY ^0 DO
            CASE ^selector OF
              ^i: ^first
            | ^TRUE: FOR i := 1 TO 2 DO ^second(^argument) END
            ELSE ^third
            END
          END
        END ^N.
        """, "INTEGER", "'from'", "'to'", "zero", "'selector'", "constant", "'first'", "INTEGER", "'second'", "'argument'", "'third'", "'N'");

    [Fact]
    public void A_module_with_errors_is_not_run()
    {
        var outcome = Run(Module("BEGIN Write(1); Write(x)"));
        Assert.Equal((1, ""), (outcome.Status, outcome.Output));
        Assert.Equal(["(1,33): error: 'x' is not declared."], outcome.Errors);
    }
}
