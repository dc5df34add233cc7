using System.Globalization;
using System.Text.RegularExpressions;
using AttributeGrammars;
using Xunit.Abstractions;
using static Oberon0.Tests.Outcome;

namespace Oberon0.Tests;

public partial class RecoveryTests(ITestOutputHelper output)
{
    [Fact]
    public void Type_errors_are_reported_beside_syntax_errors() => Fails(Check, """
        MODULE M;
          CONST n = ^;
          VAR x: INTEGER ^b: BOOLEAN; a: ARRAY ^99999999999 OF INTEGER;
          PROCEDURE P; END ^;
        BEGIN
          x := ^TRUE
          ^b := ^n + 1;
          b := 1 ^2;
          a[5] := x +^;
          WHILE b ^Write(^b) END;
          ^y := 1
        END M.
        """, "found ';'", "found 'b'", "not a valid number", "found ';'", "Expected INTEGER", "found 'b'", "Expected BOOLEAN", "found '2'", "found ';'", "found 'Write'", "Expected INTEGER", "'y'");

    [Fact]
    public void A_missing_name_may_be_any() => Fails(Check, Module("VAR x, ^: INTEGER; BEGIN y := x"), "Expected name");

    [Fact]
    public void A_module_with_syntax_errors_does_not_run() => Assert.Equal((1, ""), Run(Module("BEGIN Write(1) Write(2)")) is var run ? (run.Status, run.Output) : default);

    [Theory]
    [InlineData("deleted")]
    [InlineData("inserted")]
    public void One_wrong_token_costs_one_error_and_few_statements(string kind)
    {
        var random = new Random(1);
        List<(int Errors, int Reported, double Kept)> outcomes = [];
        foreach (var text in new[] { "hanoi", "shapes", "sort" }.Select(name => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "examples", $"{name}.ob"))))
        {
            var tokens = Tokens().Matches(text).Where(token => !token.Value.StartsWith("(*", StringComparison.Ordinal)).ToList();
            var original = Statements(Oberon0.Module.Parse(text), text);
            foreach (var token in tokens)
            {
                var changed = kind == "deleted"
                    ? text.Remove(token.Index, token.Length).Insert(token.Index, " ")
                    : text.Insert(token.Index, $" {tokens[random.Next(tokens.Count)].Value} ");
                if (!Oberon0.Module.TryParse(changed, out var tree, out var errors))
                {
                    // The statement that holds the change may be lost.
                    var untouched = original.Where(each => each.Span.End <= token.Index || each.Span.Start > token.Index).Select(each => each.Text).ToList();
                    var found = Statements(tree!, changed).CountBy(each => each.Text).ToDictionary();
                    var kept = untouched.CountBy(each => each).Sum(same => Math.Min(same.Value, found.GetValueOrDefault(same.Key)));
                    outcomes.Add((errors.Count, Check(changed).Errors.Length, (double)kept / untouched.Count));
                }
            }
        }

        var (once, alone) = (outcomes.Average(each => each.Errors == 1 ? 1.0 : 0), outcomes.Average(each => each.Reported == 1 ? 1.0 : 0));
        var (keptOnAverage, fewest) = (outcomes.Average(each => each.Kept), outcomes.Min(each => each.Kept));
        output.WriteLine(string.Create(
            CultureInfo.InvariantCulture,
            $"{outcomes.Count} {kind}: {once:P1} with one syntax error, {alone:P1} with no other, {keptOnAverage:P2} of statements kept, at worst {fewest:P0}"));
        Assert.InRange(outcomes.Count, 400, int.MaxValue);
        Assert.InRange(once, 0.90, 1);
        Assert.InRange(alone, 0.90, 1);
        Assert.InRange(keptOnAverage, 0.98, 1);
    }

    private static List<(SourceSpan Span, string Text)> Statements(Module module, string text) =>
    [
        .. from node in Tree.Descendants(module).OfType<Statement>()
           where node is Assignment or Call
           select (node.Span, text.Substring(node.Span.Start, node.Span.Length)),
    ];

    [GeneratedRegex(@"\(\*.*?\*\)|\w+|:=|<=|>=|\.\.|\S", RegexOptions.Singleline)]
    private static partial Regex Tokens();
}
