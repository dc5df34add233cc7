using AttributeGrammars;
using CsCheck;

namespace RuleEngine.Tests;

public class FilterTests
{
    private const string Example = "price * quantity > 500 and (express or country in ['DE', 'FR'])";

    private static readonly Gen<(string Text, Func<object[], double> Value)> Numbers = Gen.Recursive<(string Text, Func<object[], double> Value)>((depth, inner) =>
    {
        var leaf = Gen.OneOf(
            Gen.Int[0, 60].Select(number => ($"{number}", (Func<object[], double>)(_ => number))),
            Gen.OneOfConst<(string, Func<object[], double>)>(("price", row => (double)row[1]), ("quantity", row => (double)row[2])));
        return depth > 2 ? leaf : Gen.OneOf(leaf, Gen.Select(inner, Gen.Char["+-*"], inner, (left, sign, right) => (
            $"({left.Text} {sign} {right.Text})",
            (Func<object[], double>)(row => sign switch { '+' => left.Value(row) + right.Value(row), '-' => left.Value(row) - right.Value(row), _ => left.Value(row) * right.Value(row) }))));
    });

    [Fact]
    public void One_filter_answers_for_a_million_rows_from_many_threads()
    {
        var (filter, rows) = (Create(Example), Orders.Make(1_000_000));
        var answers = new bool[rows.Length];
        Parallel.For(0, rows.Length, new() { MaxDegreeOfParallelism = 16 }, i => answers[i] = filter.Accepts(rows[i]));

        var expected = Array.ConvertAll(rows, row => (double)row[1] * (double)row[2] > 500 && ((bool)row[3] || row[0] is "DE" or "FR"));
        Assert.InRange(expected.Count(answer => answer), 10_000, 990_000);
        Assert.True(expected.AsSpan().SequenceEqual(answers));
    }

    [Fact]
    public void A_row_allocates_nothing()
    {
        var (filter, rows) = (Create(Example), Orders.Make(10_000));
        var first = rows.Count(filter.Accepts);
        var (before, second) = (GC.GetAllocatedBytesForCurrentThread(), 0);
        foreach (var row in rows)
        {
            second += filter.Accepts(row) ? 1 : 0;
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, rows.Length / 10);
        Assert.Equal(first, second);
    }

    [Fact]
    public void Random_comparisons_mean_what_they_do_in_CSharp_as_text_and_as_JSON()
    {
        var rows = Orders.Make(30);
        var (comparisons, random) = (Gen.Select(Numbers, Gen.OneOfConst("=", "!=", "<", "<=", ">", ">="), Numbers), new PCG(1, 17));
        for (var i = 0; i < 300; i++)
        {
            var (left, relation, right) = comparisons.Generate(random, null, out _);
            var expected = rows.Select(row => (left.Value(row), right.Value(row)) is var (a, b)
                && relation switch { "=" => a == b, "!=" => a != b, "<" => a < b, "<=" => a <= b, ">" => a > b, _ => a >= b });
            var filter = Create($"{left.Text} {relation} {right.Text}");
            Assert.Equal(expected, rows.Select(filter.Accepts));
            Assert.Equal(expected, rows.Select(Create(filter.ToJson()).Accepts));
        }
    }

    [Theory]
    [InlineData("not express or price < 2 + 3 * 4 and country != 'DE'", true)]
    [InlineData("not (express or price < 14)", false)]
    [InlineData("price - 5 - 3 = 2 and quantity in [1, 1 + 2] and not country in []", true)]
    [InlineData("express = (country < 'A')", false)]
    public void Operators_bind_as_usual(string text, bool expected) => Assert.Equal(expected, Create(text).Accepts(["FR", 10.0, 3.0, true]));

    [Theory]
    [InlineData("price", "(1,1): Expected a condition, but this is a number.")]
    [InlineData("price > 'ten' and\n  country + 1 < 3", "(1,9): Expected a number, but this is a text.|(2,3): Expected a number, but this is a text.")]
    [InlineData("country in ['DE', 4]", "(1,19): Expected a text, but this is a number.")]
    [InlineData("colour + 1 > 2", "(1,1): There is no column 'colour'. There are: country, price, quantity, express.")]
    [InlineData("1 < price < 3", "(1,11): Expected '*', '+', '-', 'and', 'or' or the end of the text, but found '<'.")]
    [InlineData("""{"Body":{"$type":"In","Operand":{"$type":"Field","Name":"price"},"Choices":[{"$type":"Number","Value":1},{"$type":"Text","Value":"2"}]}}""", "$.Body.Choices[1]: Expected a number, but this is a text.")]
    [InlineData("""{"Body":{"$type":"Compare","Left":{"$type":"Number","Value":1},"Relation":"~","Right":{"$type":"Number","Value":1}}}""", "$.Body: There is no relation '~'.")]
    [InlineData("""{"Body":{"$type":"Not","Operand":{"$type":"And","Left":{"$type":"Field","Name":"express"}}}}""", "And.Right is missing. Path: $.Body.Operand.Right")]
    public void An_error_says_where_it_is(string source, string expected)
    {
        Assert.False(Filter.TryCreate(source, Orders.Schema, out _, out var errors));
        Assert.Equal(expected.Split('|'), errors);
    }

    [Fact]
    public void A_long_chain_goes_to_JSON_and_back()
    {
        var filter = Create(Create(string.Join(" or ", Enumerable.Range(0, 5_000).Select(i => $"price = {2 * i}"))).ToJson());
        Assert.Equal([true, false], [filter.Accepts(["", 0.0, 0.0, false]), filter.Accepts(["", 1.0, 0.0, false])]);
    }

    [Fact]
    public void One_production_can_be_tested_from_another_assembly()
    {
        var field = new Field("size");
        var mistakes = Tree.Contributions(field, (Condition c) => c.Mistakes, node => node.Evaluate(new Schema(("size", Kind.Text)), wanted: Kind.Number));
        Assert.Equal([new Mistake(field, "Expected a number, but this is a text.")], mistakes);
        Assert.Equal(0, field.Index);
    }

    private static Filter Create(string source)
    {
        Assert.True(Filter.TryCreate(source, Orders.Schema, out var filter, out var errors), string.Join('\n', errors));
        return filter;
    }
}
