using System.Collections;
using System.Text.RegularExpressions;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>Makes patterns that match characters beyond U+FFFF whole, where Regex would take each half for a character.</summary>
internal static class CodePoints
{
    private const int Count = 0x110000;
    private const int FirstHigh = 0xD800;
    private const int FirstLow = 0xDC00;
    private const int PastSurrogates = 0xE000;
    private const int LowCount = PastSurrogates - FirstLow;

    public static Pattern.WholeCharacter Matching(int code) => new([Pattern.Literal(char.ConvertFromUtf32(code), ignoreCase: false)]);

    public static Pattern.WholeCharacter Matching(WrittenClass written, RegexOptions options)
    {
        var members = MembersOf(written, options);
        var single = CharSet.Of(Enumerable.Range(0, CharSet.AlphabetSize).Where(code => members[code] && !char.IsSurrogate((char)code)));
        var pairs =
            from high in Enumerable.Range(FirstHigh, FirstLow - FirstHigh)
            let lows = CharSet.Of(Enumerable.Range(FirstLow, LowCount).Where(low => members[CodeOf(high, low)]))
            where lows.Count > 0
            group high by lows into highs
            select new Pattern.Sequence([new Pattern.OneOf(CharSet.Of(highs)), new Pattern.OneOf(highs.Key)]);
        return new([new Pattern.OneOf(single), .. pairs]);
    }

    private static BitArray MembersOf(WrittenClass written, RegexOptions options)
    {
        var members = new BitArray(Count);
        var units = UnitsOf(written, options).ToList();
        units.ForEach(unit => members[unit] = true);

        // What takes both halves of a character, as \S does, takes the character.
        var lows = units.FindAll(char.IsLowSurrogate);
        foreach (var high in units.Where(char.IsHighSurrogate))
        {
            lows.ForEach(low => members[CodeOf(high, low)] = true);
        }

        foreach (var (first, last) in written.Ranges)
        {
            for (var code = Math.Max(first, CharSet.AlphabetSize); code <= last; code++)
            {
                members[code] = true;
            }
        }

        members = written.IsNegated ? members.Not() : members;
        return written.Subtracted is { } subtracted ? members.And(MembersOf(subtracted, options).Not()) : members;
    }

    /// <summary>The members up to U+FFFF, before negation and subtraction.</summary>
    private static IEnumerable<char> UnitsOf(WrittenClass written, RegexOptions options)
    {
        var ranges = written.Ranges.SelectMany(UpToLastUnit).Where(range => range.First <= range.Last)
            .Select(range => $"{CharSet.Escaped(range.First)}-{CharSet.Escaped(range.Last)}");
        var body = string.Concat(written.Categories.Concat(ranges));
        return body.Length == 0 ? [] : CharSet.Matching($"[{body}]", options).Members;
    }

    /// <summary>A range that ends beyond U+FFFF is one of characters, so the surrogates that it passes are no members.</summary>
    private static (int First, int Last)[] UpToLastUnit((int First, int Last) range) => range.Last <= char.MaxValue
        ? [range]
        : [(range.First, FirstHigh - 1), (Math.Max(range.First, PastSurrogates), char.MaxValue)];

    private static int CodeOf(int high, int low) => char.ConvertToUtf32((char)high, (char)low);
}
