using AttributeGrammars.Tests.Harness;
using CsCheck;
using static Oberon0.Tests.Outcome;

namespace Oberon0.Tests;

public class RandomExpressionTests
{
    [Fact]
    public void Folding_and_running_agree_with_floating_point()
    {
        var random = new PCG(1, 2026);
        var cases = Enumerable.Range(0, 300 * TestScale.Factor).Select(_ => Next(random, depth: 3)).ToList();
        var constants = string.Concat(cases.Select((expression, i) => $"c{i} = {expression.Text};\n"));
        var writes = string.Concat(cases.Select((expression, i) => $"Write(c{i}); Write({expression.Text});\n"));
        Run(Module($"CONST {constants} BEGIN {writes}"))
            .Printed(string.Concat(cases.Select(expression => FormattableString.Invariant($" {(int)expression.Value} {(int)expression.Value}"))));
    }

    private static (string Text, double Value) Next(PCG random, int depth)
    {
        if (depth == 0)
        {
            var number = (int)random.Next(19) - 9;
            return (FormattableString.Invariant($"({number})"), number);
        }

        var ((left, x), (right, y)) = (Next(random, depth - 1), Next(random, depth - 1));
        var (op, value) = random.Next(y == 0 ? 3u : 5u) switch
        {
            0 => ("+", x + y),
            1 => ("-", x - y),
            2 => ("*", x * y),
            3 => ("DIV", Math.Floor(x / y)),
            _ => ("MOD", x - (y * Math.Floor(x / y))),
        };
        return ($"({left} {op} {right})", value);
    }
}
