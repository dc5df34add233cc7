using System.Globalization;

namespace Benchmarks.Parsing;

/// <summary>Recursive descent straight on the characters.</summary>
internal sealed class FormulaByHand(string text)
{
    private int position;

    public Formula Parse()
    {
        var formula = Sum();
        return position == text.Length ? formula : throw Error();
    }

    private Formula Sum()
    {
        var left = Product();
        while (Peek() is ('+' or '-') and var sign)
        {
            position++;
            left = sign == '+' ? new Plus(left, Product()) : new Minus(left, Product());
        }

        return left;
    }

    private Formula Product()
    {
        var left = Factor();
        while (Peek() is ('*' or '/') and var sign)
        {
            position++;
            left = sign == '*' ? new Times(left, Factor()) : new Over(left, Factor());
        }

        return left;
    }

    private Formula Factor()
    {
        var first = Peek();
        var start = position++;
        var i = position;
        switch (first)
        {
            case '-':
                return new Negative(Factor());
            case '(':
                var inner = Sum();
                position += Peek() == ')' ? 1 : throw Error();
                return new Group(inner);
            case >= '0' and <= '9':
                while (i < text.Length && text[i] is (>= '0' and <= '9') or '.')
                {
                    i++;
                }

                position = i;
                return new Constant(double.Parse(text.AsSpan(start, i - start), NumberStyles.Float, CultureInfo.InvariantCulture));
            case >= 'a' and <= 'z':
                while (i < text.Length && text[i] is (>= 'a' and <= 'z') or (>= '0' and <= '9'))
                {
                    i++;
                }

                position = i;
                return new Name(text[start..i]);
            default:
                throw Error();
        }
    }

    private char Peek()
    {
        var i = position;
        while (i < text.Length && char.IsWhiteSpace(text[i]))
        {
            i++;
        }

        position = i;
        return i < text.Length ? text[i] : '\0';
    }

    private FormatException Error() => new($"Bad formula at {position}.");
}
