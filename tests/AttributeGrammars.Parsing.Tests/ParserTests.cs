using System.Globalization;
using System.Numerics;
using AttributeGrammars.Parsing.Tests.Scripts;
using AttributeGrammars.Parsing.Tests.Values;

namespace AttributeGrammars.Parsing.Tests;

public sealed class ParserTests
{
    [Theory]
    [InlineData("1 - 2 - 3", "((1 - 2) - 3)")]
    [InlineData("1 + 2 * 3 div 4", "(1 + ((2 * 3) div 4))")]
    [InlineData("2 ^ 3 ^ 4", "(2 ^ (3 ^ 4))")]
    [InlineData("-2 ^ 2 * -a", "((-(2 ^ 2)) * (-a))")]
    [InlineData("a or b <= c - -d", "((a or b) <= (c - (-d)))")]
    [InlineData("(a < b) = c[1][i]", "((a < b) = c[1][i])")]
    [InlineData("order OR iffy", "(order OR iffy)")]
    [InlineData("größe + 名前", "(größe + 名前)")]
    [InlineData("""  "a\tb" + <<Q ; " Q  """, "(«a\tb» + « ; \" »)")]
    [InlineData("1 (* a (* b *) c *) + # 2\n 3", "(1 + 3)")]
    public void Expressions_group_by_precedence(string expression, string shape) => Assert.Equal($"x := {shape}", Script.Parse($"x := {expression}").Shape);

    [Theory]
    [InlineData("if a then if b then p else q", "if(a, if(b, p<>, q<>), -)")]
    [InlineData("IF a Then if b then p else q ELSE r", "if(a, if(b, p<>, q<>), r<>)")]
    [InlineData("; p(); ; q(1, b); a[1] := 2;", "p<>; q<1, b>; a[1] := 2")]
    [InlineData("", "")]
    [InlineData("\uFEFFp", "p<>")]
    public void Optional_parts_go_to_the_nearest_production(string text, string shape) => Assert.Equal(shape, Script.Parse(text).Shape);

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    [InlineData("\u2028")]
    public void Nodes_know_their_place_with_any_line_ending(string end)
    {
        var text = $"p;{end}{end}\tx := (1 +{end} 2) {end}";
        var assign = (Assign)Script.Parse(text).Statements[1];
        var sum = (Add)((Group)assign.Value).Inner;
        Assert.Equal((3, 2, $"x := (1 +{end} 2)"), (assign.Span.Line, assign.Span.Column, text[assign.Span.Start..assign.Span.End]));
        Assert.Equal(["(3,8)", "(4,2)"], new[] { sum.Left.Span.ToString(), sum.Right.Span.ToString() });
    }

    [Fact]
    public void A_place_is_copied_with_its_node_but_is_no_part_of_its_value()
    {
        var parsed = Script.Parse("  x := 1").Statements[0];
        Assert.Equal(new Assign(new Variable("x"), new Number(1)), parsed);
        Assert.DoesNotContain("Span", parsed.ToString());
        Assert.All([parsed with { }, Tree.Copy(parsed)], copy => Assert.Equal(new SourceSpan(2, 6, 1, 3), copy.Span));
    }

    [Fact]
    public void Tokens_become_values_whatever_the_culture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        var form = Form.Parse("int -128 big -99999999999999999999 ulong 18446744073709551615 real 1.5e3 money 0.10 char q bool false on friday ! size 2.5 "
            + "version 1.2 list 1 2 array a, b fixed 3; 4; linked c");
        Assert.Equal(((sbyte?)-128, 1 - BigInteger.Pow(10, 20), ulong.MaxValue, 1500.0, 0.10m), (form.Small, form.Big, form.Large, form.Real, form.Money));
        Assert.Equal(('q', false, DayOfWeek.Friday, true, 2.5f, new Version(1, 2)), (form.Letter, form.Truth, form.Day, form.Urgent, form.Size, form.Version));
        Assert.Equal("1 2 a b 3 4 c", string.Join(' ', (object[])[.. form.List, .. form.Array, .. form.Fixed, .. form.Linked]));
    }

    [Fact]
    public void What_is_absent_is_null_false_empty_or_its_default()
    {
        var form = Form.Parse("array");
        Assert.Equal((null, null, false, 1.5f, "as \"declared\""), (form.Small, form.Version, form.Urgent, form.Size, form.Unwritten));
        Assert.Equal(0, form.List.Count + form.Array.Length + form.Fixed.Length + form.Linked.Count);
    }

    [Fact]
    public void Nesting_is_limited_by_memory_alone()
    {
        const int Depth = 300_000;
        Expr? value = null;
        var thread = new Thread(() => value = ((Assign)Script.Parse($"x := {new string('(', Depth)}1{new string(')', Depth)}").Statements[0]).Value, 256 * 1024);
        thread.Start();
        thread.Join();
        var depth = 0;
        for (; value is Group group; depth++)
        {
            value = group.Inner;
        }

        Assert.Equal(Depth, depth);
    }

    /// <summary>With quadratic scanning this would take hours.</summary>
    [Fact]
    public void Text_read_in_vain_is_not_read_again()
    {
        Assert.Equal(1_000_000, Munch.Parse(new string('a', 1_000_000)).Tokens.Count);
        Assert.Equal([.. Enumerable.Repeat(1, 50), 51], Munch.Parse($"{new string('a', 50)} {new string('a', 50)}b").Tokens.Select(token => token.Length));
    }

    [Fact]
    public void Null_is_no_text() => Assert.Throws<ArgumentNullException>("text", () => Script.TryParse(null!, out _, out _));
}
