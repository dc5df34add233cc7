using System.Globalization;
using System.Text.RegularExpressions;

namespace AttributeGrammars.Printing;

/// <summary>The ways to write a number. A pattern may insist on a point, an exponent, a sign or a number of digits.</summary>
internal static class NumberTexts
{
    private const int MostAddedZeros = 40;

    private static readonly Regex Number = new(@"^(-?)([0-9]+)\.?([0-9]*)(?:E([-+][0-9]{1,3}))?\z", RegexOptions.CultureInvariant);

    /// <summary>Other texts with the same value, the more usual first. None if the text is no number.</summary>
    public static IEnumerable<string> Like(string text)
    {
        if (Number.Match(text) is not { Success: true, Groups: var groups })
        {
            return [];
        }

        var exponent = groups[4].Success ? int.Parse(groups[4].Value, CultureInfo.InvariantCulture) : 0;
        var significant = (groups[2].Value + groups[3].Value).TrimStart('0');
        var point = significant.Length == 0 ? 1 : significant.Length - groups[3].Length + exponent;
        var digits = significant.Length == 0 ? "0" : significant.TrimEnd('0');

        // Each form is how many of the digits stand before the point. Unless that is their true place, an exponent makes up for it.
        (int Before, bool HasExponent)[] withExponent = [(1, true), (digits.Length, true), (0, true)];
        (int Before, bool HasExponent)[] forms = groups[4].Success ? [.. withExponent, (point, false)] : [(point, false), .. withExponent];
        return
            from isUsual in (bool[])[true, false]
            from form in forms
            from mantissa in Mantissas(digits, form.Before, isUsual)
            from suffix in form.HasExponent ? Exponents(point - form.Before) : [""]
            from sign in Signs(isNegative: groups[1].Length > 0)
            select sign + mantissa + suffix;
    }

    private static IEnumerable<string> Mantissas(string digits, int before, bool isUsual)
    {
        var whole = before <= 0 ? "0" : digits.PadRight(before, '0').Substring(0, before);
        var fraction = before <= 0 ? Zeros(-before) + digits : digits.Substring(Math.Min(before, digits.Length));
        for (var added = 0; added <= (isUsual ? 1 : MostAddedZeros); added++)
        {
            for (var leading = 0; leading <= (isUsual ? 0 : added); leading++)
            {
                var (left, right) = (Zeros(leading) + whole, fraction + Zeros(added - leading));
                yield return right.Length == 0 ? left : $"{left}.{right}";
                if (!isUsual && (right.Length == 0 || left == "0"))
                {
                    yield return right.Length == 0 ? $"{left}." : $".{right}";
                }
            }
        }
    }

    private static IEnumerable<string> Exponents(int exponent) =>
        from width in Enumerable.Range(1, 3)
        from sign in Signs(exponent < 0)
        select "e" + sign + Math.Abs(exponent).ToString(CultureInfo.InvariantCulture).PadLeft(width, '0');

    private static string[] Signs(bool isNegative) => isNegative ? ["-"] : ["", "+"];

    private static string Zeros(int count) => new('0', count);
}
