using static Oberon0.Tests.Outcome;

namespace Oberon0.Tests;

public class SizeTests
{
    private const int Many = 5_000;

    [Fact]
    public void Deep_recursion_works() => Run(Module("""
        VAR total: INTEGER;
        PROCEDURE Count(n: INTEGER); BEGIN IF n > 0 THEN Count(n - 1); total := total + 1 END END Count;
        BEGIN Count(100000); Write(total)
        """)).Printed(" 100000");

    [Theory]
    [InlineData("", "stack is full")]
    [InlineData("VAR big: ARRAY 70000000 OF INTEGER;", "memory is full")]
    public void Runaway_recursion_ends_at_its_call(string locals, string message) =>
        Fails(module => Run(module), Module($"PROCEDURE P; {locals}\nBEGIN\n ^P END P;\nBEGIN P"), message);

    [Theory]
    [InlineData("^MODULE M; VAR a: Huge; BEGIN a[5] := 1 END M.", "ARRAY 2147483647 OF INTEGER")]
    [InlineData("^MODULE M; VAR a, b: Huge; END M.", "ARRAY 65536 OF ARRAY 65536 OF ARRAY 65536 OF ARRAY 65536 OF INTEGER")]
    [InlineData("MODULE M; PROCEDURE P; VAR r: Huge; END P; BEGIN\n ^P END M.", "RECORD a, b, c, d: ARRAY 1073741824 OF BOOLEAN END")]
    public void A_variable_larger_than_memory_ends_the_run(string module, string type) =>
        Fails(text => Run(text), module.Replace("Huge", type, StringComparison.Ordinal), "memory is full");

    [Theory]
    [InlineData("Write(", "(", "1", ")", ")", " 1")]
    [InlineData("Write(", "", "0", " + 1", ")", " 5000")]
    [InlineData("Write(", "1 + (", "0", ")", ")", " 5000")]
    [InlineData("Write(", "a[", "0", "]", ")", " 0")]
    [InlineData("IF ", "~", "TRUE", "", " THEN Write(1) END", " 1")]
    [InlineData("", "IF TRUE THEN ", "Write(1)", " END", "", " 1")]
    [InlineData("IF FALSE THEN", "", "", " ELSIF i = 1 THEN", " ELSE Write(1) END", " 1")]
    [InlineData("", "WHILE i = 0 DO ", "i := 1", " END", "; Write(i)", " 1")]
    [InlineData("", "i := i + 1;", "Write(i)", "", "", " 5000")]
    [InlineData("CASE 1 OF ", "0, ", "1", "", ": Write(1) END", " 1")]
    public void Deep_and_long_code_runs(string start, string opening, string middle, string closing, string end, string output) =>
        Run(Module($"VAR i: INTEGER; a: ARRAY 1 OF INTEGER; BEGIN {start}{Repeat(opening)}{middle}{Repeat(closing)}{end}")).Printed(output);

    [Fact]
    public void Errors_in_deeply_nested_sugar_are_each_reported_once() => Assert.Equal(
        Many, Check(Module($"VAR i: INTEGER; BEGIN {Repeat("FOR i := 1 TO x DO CASE i OF 1: ")}{Repeat("END END ")}")).Errors.Length);

    [Fact]
    public void Declarations_nest_deeply() => Run(Module(
        $"VAR r: {Repeat("RECORD f: ARRAY 1 OF ")} INTEGER {Repeat("END ")}; {Repeat("PROCEDURE P; ")}{Repeat("END P; ")} BEGIN P; Write(r{Repeat(".f[0]")})"))
        .Printed(" 0");

    [Fact]
    public void Checking_statements_allocates_nothing_for_their_code()
    {
        var module = Oberon0.Module.Parse(Module($"VAR a, b: INTEGER; BEGIN {Repeat("a := (a + 1) * b;")}"));
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Empty(module.Errors);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 * Many);
    }

    private static string Repeat(string text) => string.Concat(Enumerable.Repeat(text, Many));
}
