using System.Collections.Concurrent;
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

    public static CharSet Of(char c, RegexOptions options) =>
        options.HasFlag(RegexOptions.IgnoreCase) && (char.ToUpperInvariant(c) != c || char.ToLowerInvariant(c) != c)
            ? Matching(c.ToString(), options)
            : new([(c, c)]);

    /// <summary>
    /// The characters that a one-character pattern matches. Asking Regex gets classes, subtraction and case exactly as it has them.
    /// </summary>
    public static CharSet Matching(string atom, RegexOptions options) =>
        Known.GetOrAdd((atom, options & (RegexOptions.IgnoreCase | RegexOptions.Singleline)), static key => new CharSet(
        [
            .. new Regex($"(?:{key.Item1})+", key.Item2 | RegexOptions.CultureInvariant)
                .Matches(Alphabet).Cast<Match>().Select(run => (run.Index, run.Index + run.Length - 1)),
        ]));
}
