using System.Globalization;
using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Parsing.Tests;

/// <summary>The shortcuts that the library takes for parsers, against the plain ways.</summary>
public sealed class SupportTests
{
    [Fact]
    public void A_stack_in_segments_keeps_its_items_however_it_rises_and_falls()
    {
        const int Reach = 5;
        var (random, stack, plain) = (new Seeded(8), new ParserStack<int>(Reach), new List<int>());
        for (var step = 0; step < 100_000; step++)
        {
            var isRising = step / 25_000 % 2 == 0;
            if (plain.Count <= Reach || random.Below(100) < (isRising ? 80 : 71))
            {
                plain.Add(stack.Push() = step);
            }
            else
            {
                var count = 1 + random.Below(Reach);
                stack.Pop(count);
                plain.RemoveRange(plain.Count - count, count);
            }

            var depth = random.Below(Math.Min(Reach + 1, plain.Count));
            Assert.Equal(plain[^(depth + 1)], stack[depth]);
            plain[^(depth + 1)] = stack[depth] = -step;
        }
    }

    [Fact]
    public void A_double_has_the_bits_that_the_runtime_gives_it()
    {
        var random = new Seeded(9);
        string Digits() => string.Concat(random.Many(0, 10, () => random.Pick("0", "0", "1", "3", "5", "7", "9")));
        for (var i = 0; i < 20_000; i++)
        {
            var text = random.Pick("", "", "-", "+") + Digits() + random.Pick("", ".", ".") + Digits() + random.Pick("", "", "", "e2", ".");
            if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var expected))
            {
                var value = TokenValues.ToDouble($"1{text}1", 1, text.Length + 1);
                Assert.Equal((text, BitConverter.DoubleToInt64Bits(expected)), (text, BitConverter.DoubleToInt64Bits(value)));
            }
            else if (text.Length is > 0 and < 6)
            {
                Assert.Throws<TokenValueException>(() => TokenValues.ToDouble(text, 0, text.Length));
            }
        }
    }

    [Fact]
    public void Tokens_keep_their_texts_and_nodes_their_places_in_any_order_of_lines()
    {
        var program = Compiled.From("""
            [Nonterminal, Grammar] public abstract partial record Part
            {
                [Location] public partial SourceSpan Span { get; }
                public static List<(SourceSpan, string)> All(string text) => [.. Parse(text).Parts()];
                public abstract IEnumerable<(SourceSpan, string)> Parts();
            }

            [Production("Text")] public sealed partial record Word([Token("[ab]+")] string Text) : Part
            {
                public override IEnumerable<(SourceSpan, string)> Parts() => [(Span, Text)];
            }

            [Production("'(' {Items} ')'")] public sealed partial record Group(Part[] Items) : Part
            {
                public override IEnumerable<(SourceSpan, string)> Parts() => Items.SelectMany(item => item.Parts()).Prepend((Span, "("));
            }
            """).Clean().Load();
        var random = new Seeded(10);
        for (var i = 0; i < 100; i++)
        {
            var text = Group(depth: 3);
            foreach (var (span, word) in program.Call<List<(SourceSpan, string)>>("Part.All", text))
            {
                var lines = text[..span.Start].ReplaceLineEndings("\n").Split('\n');
                Assert.Equal((lines.Length, lines[^1].Length + 1), (span.Line, span.Column));
                Assert.Equal(text.Substring(span.Start, word == "(" ? 1 : span.Length), word);
            }
        }

        var repeated = program.Call<List<(SourceSpan, string Word)>>("Part.All", "(abba abba)");
        Assert.Same(repeated[1].Word, repeated[2].Word);

        string Gap() => string.Concat(random.Many(1, 4, () => random.Pick(" ", " ", "\n", "\r", "\r\n", "\u0085", "\u2028", "\u2029")));

        string Word() => string.Concat(random.Many(1, 5, () => random.Pick("a", "b")));

        string Group(int depth) => $"({string.Concat(random.Many(0, 6, () => Gap() + (depth > 0 && random.OneIn(2) ? Group(depth - 1) : Word())))})";
    }
}
