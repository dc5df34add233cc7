using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>A set of UTF-16 code units, as ascending, disjoint ranges.</summary>
internal sealed record CharSet(EquatableArray<(int First, int Last)> Ranges)
{
    public const int AlphabetSize = char.MaxValue + 1;

    private static readonly string Alphabet = new([.. Enumerable.Range(0, AlphabetSize).Select(c => (char)c)]);
    private static readonly ConcurrentDictionary<(string, RegexOptions), CharSet> Known = new();

    public int Count => Ranges.Sum(range => range.Last - range.First + 1);

    public IEnumerable<char> Members => Ranges.SelectMany(range => Alphabet.Substring(range.First, range.Last - range.First + 1));

    public bool Contains(char c) => Ranges.Any(range => range.First <= c && c <= range.Last);

    public static CharSet Of(char c, RegexOptions options) =>
        options.HasFlag(RegexOptions.IgnoreCase) && MayHaveCases(c) ? Matching(Escaped(c), options) : new([(c, c)]);

    public static CharSet Of(IEnumerable<int> ascending)
    {
        List<(int First, int Last)> ranges = [];
        foreach (var unit in ascending)
        {
            if (ranges.Count > 0 && ranges[^1].Last == unit - 1)
            {
                ranges[^1] = (ranges[^1].First, unit);
            }
            else
            {
                ranges.Add((unit, unit));
            }
        }

        return new([.. ranges]);
    }

    /// <summary>A unit as a pattern that means the same anywhere.</summary>
    public static string Escaped(int unit) => FormattableString.Invariant($@"\u{unit:X4}");

    /// <summary>
    /// The characters that a one-character pattern matches. Asking Regex gets classes, subtraction and case exactly as it has them.
    /// </summary>
    public static CharSet Matching(string atom, RegexOptions options) =>
        Known.GetOrAdd((atom, options & (RegexOptions.IgnoreCase | RegexOptions.Singleline)), static key => new CharSet(
        [
            .. new Regex($"(?:{key.Item1})+", key.Item2 | RegexOptions.CultureInvariant)
                .Matches(Alphabet).Cast<Match>().Select(run => (run.Index, run.Index + run.Length - 1)),
        ]));

    /// <summary>Spares asking Regex about thousands of ideographs. ToUpper can't tell: it leaves ß alone, which ẞ matches.</summary>
    private static bool MayHaveCases(char c) =>
        char.GetUnicodeCategory(c) is not (UnicodeCategory.OtherLetter or UnicodeCategory.Surrogate);
}
