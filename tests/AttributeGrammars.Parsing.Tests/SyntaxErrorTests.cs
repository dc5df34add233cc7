using AttributeGrammars.Parsing.Tests.Scripts;
using AttributeGrammars.Parsing.Tests.Values;

namespace AttributeGrammars.Parsing.Tests;

public sealed class SyntaxErrorTests
{
    [Theory]
    [InlineData("x := ;", "(1,6): Expected heredoc, name, number, string, '(' or '-', but found ';'.")]
    [InlineData("p q", "(1,3): Expected '(', ':=', ';', '[' or the end of the text, but found 'q'.")]
    [InlineData("a[1] \r\n\r\n", "(1,5): Expected ':=' or '[', but found the end of the text.")]
    [InlineData("x := 1 < 2 < 3", "(1,12): Expected '*', '+', '-', ';', '^', 'div', 'or' or the end of the text, but found '<'.")]
    [InlineData("a[1] : 2", "(1,6): Expected ':=' or '[', but found ':'.")]
    [InlineData("a[1]\r\0\0\0", @"(2,1): Expected ':=' or '[', but found '\u0000'.")]
    [InlineData("a[1] 😀", "(1,6): Expected ':=' or '[', but found '😀'.")]
    [InlineData("x := \"abc;\ny := 1", "(1,6): Expected the rest of the string '\"abc;', but found the end of the line.")]
    [InlineData("p (* (* *)", "(1,3): Expected the rest of the comment '(* (* *)', but found the end of the text.")]
    [InlineData("x := <<Q never", "(1,6): Expected the rest of the heredoc '<<Q never', but found the end of the text.")]
    [InlineData("x := 256", "(1,6): '256' is not a valid number. It must be a whole number from 0 to 255.")]
    [InlineData("x := \"\\q\"", "(1,6): '\"\\q\"' is not a valid string. There is no such escape.")]
    public void An_error_says_what_was_expected_and_found(string text, string error) => Assert.Equal([error], Errors(text));

    [Theory]
    [InlineData("int 128", "from -128 to 127")]
    [InlineData("int 1.5", "whole number")]
    [InlineData("ulong -1", "from 0 to 18446744073709551615")]
    [InlineData("real 1e999", "fits a double")]
    [InlineData("size 1e39", "fits a float")]
    [InlineData("money 1e30", "fits a decimal")]
    [InlineData("char ab", "one character")]
    [InlineData("on Caturday", "one of Sunday, Monday")]
    [InlineData("big 1.5", "'1.5' is not a valid")]
    [InlineData("list 1 99999999999999999999", "from -2147483648 to 2147483647")]
    public void A_value_must_fit_its_type(string text, string reason) =>
        Assert.Contains(reason, Assert.Single(Assert.Throws<SyntaxException>(() => Form.Parse(text)).Errors).Message);

    [Fact]
    public void Each_mistake_is_reported_once()
    {
        var errors = Errors("""
            x := ;
            y := (1 + 2;
            if a b then p else q;
            z := 300 + 400;
            fine(1, 2);
            all of this is nonsense;
            w := 1 +
            """);
        Assert.Equal(["(1,6)", "(2,12)", "(3,6)", "(4,6)", "(4,12)", "(6,5)", "(7,9)"], errors.Select(error => error.Split(':')[0]));
    }

    [Fact]
    public void Many_errors_are_all_found()
    {
        var exception = Assert.Throws<SyntaxException>(() => Script.Parse(string.Concat(Enumerable.Repeat("x := 1 + ;\n", 5_000))));
        Assert.Equal(Enumerable.Range(1, 5_000), exception.Errors.Select(error => error.Line));
        Assert.EndsWith("And 4990 more.", exception.Message);
    }

    [Fact]
    public void Damaged_text_gives_a_tree_or_errors_inside_it()
    {
        const string Sound = "if a < 1 then p(\"s\\t\", <<Q q Q) else (* c *) x[2] := -(3 ^ y) * 4; # end\r\nq";
        var (random, rejected) = (new Seeded(5), 0);
        for (var i = 0; i < Seeded.Scaled(3000); i++)
        {
            var text = Enumerable.Range(0, 1 + random.Below(4)).Aggregate(Sound, (before, _) => Damage(before));
            var parsed = Script.TryParse(text, out var tree, out var errors);
            Assert.Equal((parsed, parsed), (tree is not null, errors.Count == 0));
            Assert.All(errors, error => Assert.True(error is { Line: > 0, Column: > 0 } && error.Span.End <= text.Length && !error.Message.Contains('\n'), text));
            Assert.Equal(errors.OrderBy(error => error.Span.Start), errors);
            rejected += parsed ? 0 : 1;
        }

        Assert.InRange(rejected, 1000, int.MaxValue);

        string Damage(string text)
        {
            var at = random.Below(text.Length);
            return text[..at] + random.Pick("", "", $"{Sound[random.Below(Sound.Length)]}", "\uD83D", "\uFEFF", "999", $"{(char)random.Below(0x10000)}") + text[(at + random.Below(2))..];
        }
    }

    private static IEnumerable<string> Errors(string text) => Assert.Throws<SyntaxException>(() => Script.Parse(text)).Errors.Select(error => error.ToString());
}
