using static Oberon0.Tests.Outcome;

namespace Oberon0.Tests;

public class SyntaxTests
{
    [Theory]
    [InlineData("")]
    [InlineData("BEGIN")]
    [InlineData("CONST TYPE VAR BEGIN ;;")]
    [InlineData("TYPE A = RECORD END; B = RECORD ; x: A;; y, z: A; END;")]
    [InlineData("PROCEDURE P; END P; PROCEDURE Q(); BEGIN END Q; BEGIN P; P(); Q; Q()")]
    [InlineData("BEGIN IF TRUE THEN ELSIF FALSE THEN ELSE END; WHILE FALSE DO END; CASE 1 OF 1: | 2..3, 4: ELSE END")]
    [InlineData("(* a (* nested *) comment *) (**) (*) *) (***) BEGIN Write((* ( * *)1)")]
    [InlineData("VAR begin, Begin, BEGINNING, x1y2, OR1: INTEGER;")]
    [InlineData("BEGIN Write(2147483647); Write(+1); Write(1 * (-1))")]
    public void Good_text_is_checked_in_silence(string block) => Check(Module(block)).Printed("");

    [Theory]
    [InlineData("BEGIN Write(1 * ^-1)", "'-'")]
    [InlineData("BEGIN Write(1 - ^-1)", "'-'")]
    [InlineData("BEGIN IF 1 < 2 ^< 3 THEN END", "'<'")]
    [InlineData("BEGIN Write(^2147483648)", "2147483648")]
    [InlineData("BEGIN WriteLn ^WriteLn", "';'")]
    [InlineData("VAR x: INTEGER; ^CONST", "'CONST'")]
    [InlineData("VAR x^_: INTEGER;", "_")]
    [InlineData("VAR x: INTEGER; BEGIN x := ^;", "number")]
    [InlineData("BEGIN CASE 1 OF ^END", "'END'")]
    [InlineData("^(* (* *)", "(*")]
    public void Bad_text_gets_one_error(string block, string message) => Fails(Check, Module(block), message);

    [Fact]
    public void Nothing_follows_the_final_dot() => Fails(Check, "MODULE M; END M. ^x", "x");

    [Fact]
    public void Every_syntax_error_is_reported() => Fails(Check, """
        MODULE M;
          VAR x: INTEGER;
        BEGIN
          x := 1 + ^;
          Write(x);
          IF x > 0 ^DO WriteLn END;
          Write(x)
        END M.
        """, "';'", "'DO'");
}
