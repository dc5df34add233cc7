using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Converts a token's text with the invariant culture, or throws <see cref="TokenValueException"/>. For generated code only.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TokenValues
{
    /// <summary>So many digits always fit a long.</summary>
    private const int SafeDigits = 18;

    /// <summary>So many digits always fit a double exactly.</summary>
    private const int ExactDigits = 15;

    /// <summary>So many digits always fit a decimal exactly, unless an exponent moves them.</summary>
    private const int DecimalDigits = 28;

    private static readonly char[] ExponentMarks = ['e', 'E'];

    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>A whole number in a range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ToInteger(string text, int start, int end, long least, long most)
    {
        var (value, i) = (0L, start);
        for (; i < end && (uint)(text[i] - '0') <= 9; i++)
        {
            value = (10 * value) + (text[i] - '0');
        }

        return i == end && end - start <= SafeDigits && value <= most ? value : ParseInteger(text, start, end, least, most);
    }

    /// <summary>A whole number that is not negative.</summary>
    public static ulong ToUInt64(string text, int start, int end)
    {
        var isNumber = ulong.TryParse(Slice(text, start, end), NumberStyles.Integer, CultureInfo.InvariantCulture, out var value);
        return isNumber ? value : throw OutOfRange(start, 0, ulong.MaxValue);
    }

    /// <summary>A number. Digits too large for the type are an error, not infinity.</summary>
    public static float ToSingle(string text, int start, int end)
    {
        var isNumber = float.TryParse(Slice(text, start, end), NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return isNumber && !Overflowed(value, text[end - 1]) ? value : throw NotANumber(start, "float");
    }

    /// <summary>A number. Digits too large for the type are an error, not infinity.</summary>
    public static double ToDouble(string text, int start, int end)
    {
        var first = text[start] == '-' ? start + 1 : start;
        var (digits, point, i) = (0L, -1, first);
        for (; i < end; i++)
        {
            if ((uint)(text[i] - '0') <= 9)
            {
                digits = (10 * digits) + (text[i] - '0');
            }
            else if (text[i] == '.' && point < 0)
            {
                point = i;
            }
            else
            {
                break;
            }
        }

        // No digits may be no number, and runtimes differ in the sign of -0.
        if (i < end || end - first > ExactDigits || (digits == 0 && (first > start || point >= 0)))
        {
            return ParseDouble(text, start, end);
        }

        // Both operands are exact, so the quotient is rounded once, as it must be (Clinger).
        var value = point < 0 ? digits : digits / PowersOfTen[end - point - 1];
        return first > start ? -value : value;
    }

    /// <summary>A number. Digits that the type would round away are an error.</summary>
    public static decimal ToDecimal(string text, int start, int end)
    {
        if (!decimal.TryParse(Slice(text, start, end), NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
        {
            throw NotANumber(start, "decimal");
        }

        var exponent = text.IndexOfAny(ExponentMarks, start, end - start);
        if (exponent < 0 && end - start <= DecimalDigits)
        {
            return value;
        }

        var written = text.Substring(start, (exponent < 0 ? end : exponent) - start);
        return SignificantDigits(written) == SignificantDigits(value.ToString(CultureInfo.InvariantCulture))
            ? value
            : throw new TokenValueException(start, "It must be a number that fits a decimal, which has 28 digits.");
    }

    /// <summary>What a number type's own Parse gave. Digits too large for the type are an error, not infinity.</summary>
    public static T NotOverflowed<T>(T value, Func<T, bool> isInfinity, string text, int start, int end)
    {
        var infinity = NumberFormatInfo.InvariantInfo.PositiveInfinitySymbol;
        var overflowed = isInfinity(value) && text.IndexOf(infinity, start, end - start, StringComparison.OrdinalIgnoreCase) < 0;
        return overflowed ? throw NotANumber(start, typeof(T).Name) : value;
    }

    /// <summary>The only character.</summary>
    public static char ToChar(string text, int start, int end)
    {
        if (end == start + 1)
        {
            return text[start];
        }

        var isPair = end == start + 2 && char.IsSurrogatePair(text, start);
        throw new TokenValueException(start, isPair ? "It must be a character up to U+FFFF." : "It must be one character.");
    }

    /// <summary>True or false, in any letter case.</summary>
    public static bool ToBoolean(string text, int start, int end) =>
        bool.TryParse(Slice(text, start, end), out var value) ? value : throw new TokenValueException(start, "It must be true or false.");

    /// <summary>The member of that name, in any letter case.</summary>
    public static T ToEnum<T>(string text, int start, int end)
        where T : struct, Enum
    {
        var name = text.Substring(start, end - start);
        var isMember = Members<T>.Exact.TryGetValue(name, out var value) || Members<T>.AnyCase.TryGetValue(name, out value);
        return isMember ? value : throw new TokenValueException(start, $"It must be one of {string.Join(", ", Members<T>.Exact.Keys)}.");
    }

    /// <summary>Whether a method that converts text rejects it by throwing this.</summary>
    public static bool IsRejection(Exception exception) => exception is FormatException or OverflowException or ArgumentException;

    private static long ParseInteger(string text, int start, int end, long least, long most)
    {
        var isNumber = long.TryParse(Slice(text, start, end), NumberStyles.Integer, CultureInfo.InvariantCulture, out var value);
        return isNumber && value >= least && value <= most ? value : throw OutOfRange(start, least, (ulong)most);
    }

    private static double ParseDouble(string text, int start, int end)
    {
        var isNumber = double.TryParse(Slice(text, start, end), NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return isNumber && !Overflowed(value, text[end - 1]) ? value : throw NotANumber(start, "double");
    }

    private static string SignificantDigits(string number) => string.Concat(number.Where(char.IsDigit)).Trim('0');

    private static bool Overflowed(double value, char last) => double.IsInfinity(value) && !char.IsLetter(last);

    private static TokenValueException OutOfRange(int start, long least, ulong most) =>
        new(start, FormattableString.Invariant($"It must be a whole number from {least} to {most}."));

    private static TokenValueException NotANumber(int start, string type) => new(start, $"It must be a number that fits a {type}.");

#if NET
    private static ReadOnlySpan<char> Slice(string text, int start, int end) => text.AsSpan(start, end - start);
#else
    private static string Slice(string text, int start, int end) => text.Substring(start, end - start);
#endif

    private static class Members<T>
        where T : struct, Enum
    {
#if NET
        public static readonly Dictionary<string, T> Exact = Enum.GetNames<T>().ToDictionary(name => name, Enum.Parse<T>);
#else
        public static readonly Dictionary<string, T> Exact =
            Enum.GetNames(typeof(T)).ToDictionary(name => name, name => (T)Enum.Parse(typeof(T), name));
#endif

        public static readonly Dictionary<string, T> AnyCase = Exact
            .GroupBy(member => member.Key, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(same => same.Key, same => same.First().Value, StringComparer.OrdinalIgnoreCase);
    }
}
