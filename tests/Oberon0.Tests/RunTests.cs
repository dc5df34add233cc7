using static Oberon0.Tests.Outcome;

namespace Oberon0.Tests;

public class RunTests
{
    private const string Variables = "VAR i, j, zero: INTEGER; b: BOOLEAN; a: ARRAY 3 OF INTEGER; BEGIN\n";

    [Theory]
    [InlineData("Write(i); Write(a[2]); IF ~b THEN WriteLn END", " 0 0\n")]
    [InlineData("Write(2 + 3 * 4 - 5 - 1); Write(-7 DIV 2); Write(100 DIV 10 DIV 5)", " 8 -3 2")]
    [InlineData("i := -7; Write(i DIV 2); Write(i MOD 2); Write(7 DIV (-2)); Write(7 MOD (-2)); Write(i DIV (-2)); Write(i MOD (-2))", " -4 1 -4 -1 3 -1")]
    [InlineData("i := 2147483647; i := i + 1; Write(i); Write(i DIV (-1)); Write(i MOD (-1))", " -2147483648 -2147483648 0")]
    [InlineData("IF FALSE & (1 DIV zero = 0) THEN ELSE Write(1) END; IF TRUE OR (1 DIV 0 = 0) THEN Write(2) END", " 1 2")]
    [InlineData("b := TRUE OR TRUE & FALSE; IF b THEN Write(1) END; b := ~b & FALSE; IF b THEN Write(2) END", " 1")]
    [InlineData("FOR i := 1 TO 3 DO IF i = 1 THEN Write(10) ELSIF i <= 2 THEN Write(20) ELSE Write(30) END END", " 10 20 30")]
    [InlineData("WHILE i # 3 DO i := i + 1; Write(i) END", " 1 2 3")]
    [InlineData("FOR i := 1 TO 6 BY 2 DO Write(i) END; FOR i := 3 TO 1 BY -2 DO Write(i) END; FOR i := 2 TO 1 DO Write(i) END", " 1 3 5 3 1")]
    [InlineData("j := 3; FOR i := 1 TO j DO j := 100; Write(i) END", " 1 2 3")]
    [InlineData("i := 2; FOR i := 1 TO i DO Write(i) END", " 1 2")]
    [InlineData("FOR i := 1 TO 2 DO FOR j := i TO 3 DO Write(10 * i + j) END END", " 11 12 13 22 23")]
    [InlineData("FOR j := 1 TO 2 DO FOR i := 2147483646 TO 2147483647 DO Write(i MOD 10) END END", " 6 7 6 7")]
    [InlineData("FOR i := -2147483647 TO -2147483647 - 1 BY -1 DO Write(i) END", " -2147483647 -2147483648")]
    [InlineData("FOR i := 0 TO 6 DO CASE i OF 1, 3..4: Write(1) | 2..5: Write(2) | 6..0: Write(3) END END", " 1 2 1 1 2")]
    [InlineData("CASE i OF 0: i := 1 | 1: Write(1) ELSE Write(2) END; CASE i OF 0: ELSE Write(3) END", " 3")]
    public void Statements_do_what_the_language_says(string statements, string output) => Run(Module(Variables + statements)).Printed(output);

    [Theory]
    [InlineData("=", " 2")]
    [InlineData("#", " 1 3")]
    [InlineData("<", " 1")]
    [InlineData("<=", " 1 2")]
    [InlineData(">", " 3")]
    [InlineData(">=", " 2 3")]
    public void Comparisons_compare(string op, string output) =>
        Run(Module($"{Variables}FOR i := 1 TO 3 DO IF i {op} 2 THEN Write(i) END END")).Printed(output);

    [Theory]
    [InlineData("PROCEDURE P; VAR x: INTEGER; BEGIN Write(x); x := 9 END P; BEGIN P; P", " 0 0")]
    [InlineData("VAR x, y: INTEGER; PROCEDURE P(a: INTEGER; VAR b: INTEGER); BEGIN a := 1; b := 2 END P; BEGIN P(x, y); Write(x); Write(y)", " 0 2")]
    [InlineData("VAR x: INTEGER; PROCEDURE P(VAR a, b: INTEGER); BEGIN a := 1; b := b + x END P; BEGIN P(x, x); Write(x)", " 2")]
    [InlineData("PROCEDURE P(b: BOOLEAN); BEGIN IF b THEN Write(1) END END P; BEGIN P(1 < 2); P(FALSE)", " 1")]
    [InlineData("PROCEDURE P(n: INTEGER); VAR i: INTEGER; BEGIN FOR i := 1 TO n DO P(n - 1); Write(n) END END P; BEGIN P(2)", " 1 2 1 2")]
    public void Each_call_has_its_own_variables(string block, string output) => Run(Module(block)).Printed(output);

    [Fact]
    public void Read_takes_integers_between_any_white_space() =>
        Run(Module(Variables + "FOR i := 0 TO 2 DO Read(a[i]); Write(a[i]) END"), "\uFEFF 12\r\n\t-3  +4").Printed(" 12 -3 4");

    [Theory]
    [InlineData("i := 3;\n a[^i] := 1", "", "index 3 is out of range")]
    [InlineData("i := -1;\n\n Write(a[^i])", "", "index -1 is out of range")]
    [InlineData("FOR i := 1 TO\n 1 DIV ^zero DO END", "", "Division by zero")]
    [InlineData("CASE 1 OF 1:\n i := 1 MOD ^0 END", "", "Division by zero")]
    [InlineData("Read(i);\n ^Read(i)", "1", "no more input")]
    [InlineData("^Read(i)", "1.5", "'1.5'")]
    [InlineData("^Read(i)", "2147483648", "'2147483648'")]
    public void A_failure_gives_its_place(string statements, string input, string message) =>
        Fails(module => Run(module, input), Module(Variables + statements), message);

    [Fact]
    public void Output_before_a_failure_is_kept() => Assert.Equal(" 1", Run(Module(Variables + "Write(1); Write(1 DIV zero); Write(2)")).Output);
}
