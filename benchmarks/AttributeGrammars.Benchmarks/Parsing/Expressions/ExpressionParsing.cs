using Parlot.Fluent;
using static Parlot.Fluent.Parsers;

namespace Benchmarks.Parsing;

internal sealed class ExpressionParsing : Contest
{
    private static readonly Parser<Formula> Combinators = Combine();

    public override object ByHand() => new FormulaByHand(Text).Parse();

    public override object Generated() => Formula.Parse(Text);

    public override object Parlot() => Combinators.Parse(Text)!;

    protected override string Write(Random random)
    {
        return Terms(Size);

        string Terms(int count)
        {
            if (count == 1)
            {
                return random.Next(3) switch { 0 => $"{random.Next(1000)}", 1 => $"{random.Next(100)}.{random.Next(100)}", _ => random.GetString("abcxyz", 1 + random.Next(6)) };
            }

            var left = 1 + random.Next(count - 1);
            var text = $"{Terms(left)} {"+-*/"[random.Next(4)]} {Terms(count - left)}";
            return random.Next(8) switch { 0 => $"-({text})", 1 or 2 => $"({text})", _ => text };
        }
    }

    protected override string Show(object tree) => tree.ToString()!;

    private static Parser<Formula> Combine()
    {
        var sum = Deferred<Formula>();
        var primary = OneOf(
            Terms.Number<double>(NumberOptions.AllowDecimalSeparator).Then<Formula>(static value => new Constant(value)),
            Terms.Identifier("abcdefghijklmnopqrstuvwxyz", "abcdefghijklmnopqrstuvwxyz0123456789").Then<Formula>(static text => new Name(text.ToString()!)),
            Between(Terms.Char('('), sum, Terms.Char(')')).Then<Formula>(static inner => new Group(inner)));
        sum.Parser = primary.Unary((Terms.Char('-'), static operand => new Negative(operand)))
            .LeftAssociative((Terms.Char('*'), static (a, b) => new Times(a, b)), (Terms.Char('/'), static (a, b) => new Over(a, b)))
            .LeftAssociative((Terms.Char('+'), static (a, b) => new Plus(a, b)), (Terms.Char('-'), static (a, b) => new Minus(a, b)));
        return sum.Eof().AtItsFastest();
    }
}
