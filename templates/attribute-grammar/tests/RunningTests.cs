namespace Tiny.Tests;

public class RunningTests
{
    [Theory]
    [InlineData("print 1 + 2 * -3; print 7 / 2 - 7 % 2;", "-5 2")]
    [InlineData("print 1 < 2 == !false; print 1 >= 2;", "true false")]
    [InlineData("print true || 1 / 0 > 0; print false && 1 / 0 > 0;", "true false")]
    [InlineData("var x = 1; { var x = true; print x; } print x;", "true 1")]
    [InlineData("var n = 2; while n != 0 { print n; n = n - 1; }", "2 1")]
    [InlineData("if false { print 1; } else if true { print 2; } else { print 3; }", "2")]
    public void A_script_prints_its_values(string text, string expected) => Assert.Equal(expected, Run(text));

    [Theory]
    [InlineData("print 1 / 0;", "Division by zero.")]
    [InlineData("print 2147483647 + 1;", "2147483648 doesn't fit an int.")]
    public void A_fault_stops_the_script(string text, string expected) =>
        Assert.Equal(expected, Assert.Throws<RunException>(() => Run(text)).Message);

    private static string Run(string text)
    {
        var script = Script.Parse(text);
        Assert.Empty(script.Problems);

        using var output = new StringWriter { NewLine = " " };
        new Interpreter(output).Run(script);
        return output.ToString().TrimEnd();
    }
}
