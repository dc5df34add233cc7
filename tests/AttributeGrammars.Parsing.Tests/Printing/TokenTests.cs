using System.Globalization;
using AttributeGrammars.Parsing.Tests.Printing.Tokens;

namespace AttributeGrammars.Parsing.Tests.Printing;

public sealed class TokenTests
{
    [Theory]
    [InlineData("int 007", "int 7")]
    [InlineData("offset +0030")]
    [InlineData("offset -0100")]
    [InlineData("real 1.0")]
    [InlineData("real 0.0")]
    [InlineData("real 0.000000012")]
    [InlineData("real 1000000000000000000000.0")]
    [InlineData("sci 1.0E2")]
    [InlineData("sci 2.5E-30")]
    [InlineData("price 1.50")]
    [InlineData("color DARKBLUE")]
    [InlineData("truth fALSE")]
    [InlineData("day 2024-02-29")]
    [InlineData("name public x: 0")]
    [InlineData("name x : 1", "name x")]
    [InlineData("say \"a b\", \"\",", "say \"a b\", \"\"")]
    [InlineData("bytes #00FF")]
    [InlineData("percent 25%")]
    [InlineData("percent %")]
    [InlineData("sign down")]
    [InlineData("raw {a {b}} c", "raw {a {b}}c")]
    [InlineData("range 1 .. 2 X")]
    [InlineData("range by x")]
    [InlineData("range all")]
    [InlineData("glue a b")]
    public void What_was_parsed_prints(string text, string? expected = null) => Assert.Equal(expected ?? text, Tree.Print(Setting.Parse(text)));

    [Fact]
    public void The_culture_does_not_count()
    {
        var (before, odd) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "~");
        CultureInfo.CurrentCulture = odd;
        try
        {
            Assert.Equal("real 1.5|sci 1.5E-19", $"{Tree.Print(new Real(1.5))}|{Tree.Print(new Scientific(1.5e-19))}");
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_value_that_no_text_gives_is_refused()
    {
        Refused.With(new Whole(-1), "The Whole can't be printed, because its Value is -1, which doesn't match [0-9]+");
        Refused.With(new Real(double.NaN), "Real", "NaN");
        Refused.With(new Real(-0.0), "Real", "-0");
        Refused.With(new Paint((Color)7), "Paint", "7");
        Refused.With(new Named(false, "two words"), "Named", "doesn't match [a-z]+");
        Refused.With(new Named(false, "int"), "Named", "is read as the literal 'int'");
        Refused.With(new Named(false, ""), "Named", "doesn't match");
        Refused.With(new Named(false, null!), "Named", "its Value is null");
        Refused.With(new Say(["a", "b\"c"]), "Say", "its Texts[1] is");
        Refused.With(new Percent(0.125), "Percent", "is not read back as that value");
        Refused.With(new Sign(0), "Sign", "its Value is 0");
        Refused.With(new Raw("{a} b", "c"), "Raw", "its Value is");
        Refused.With(Setting.Parse("link <urn:a>"), "Link", "[Token(..., Print = ...)]");
    }

    [Fact]
    public void A_node_that_its_syntax_cannot_express_is_refused()
    {
        Refused.With(new Say([]), "Say", "its Texts is empty");
        Refused.With(new Say(default), "Say", "its Texts is empty");
        Refused.With(new Interval(1, null, null, null), "Interval", "its To is null");
        Refused.With(new Interval(null, null, "X", "y"), "Interval", "both Step and Unit");
        Refused.With(new Interval(null, null, null, null, Weight: 4), "Interval", "doesn't mention Weight");
        Refused.With(new Curly.Unit([new Curly.Do(null!)]), "The Do at Body[0] can't", "its Value is null");
        Refused.With(new Curly.Block([null!]), "Block", "its Body[0] is null");
        Refused.With(new Curly.Block(null!), "Block", "its Body is null");
        Refused.With(new Curly.Hole(), "Hole", "no syntax string");
        Refused.With(new Curly.Do(new Curly.Hole()), "The Hole at Value", "no syntax string");
    }

    [Fact]
    public void A_node_may_be_shared_but_not_inside_itself()
    {
        var leaf = new Mutable([]);
        var top = new Mutable([leaf, new([leaf])]);
        Assert.Equal("of of; of of;;;", Tree.Print(new MutableRoot(top)));

        leaf.Items.Add(top);
        Refused.With(new MutableRoot(top), "Mutable", "contains itself");
    }
}
