using System.Text.RegularExpressions;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>A regular expression.</summary>
internal abstract record Pattern
{
    /// <summary>Nested counts multiply, so a short pattern can have one enormous text.</summary>
    private const int LongestText = 100_000;

    public bool MatchesEmpty => this switch
    {
        Sequence sequence => sequence.Parts.All(part => part.MatchesEmpty),
        Choice choice => choice.Options.Any(option => option.MatchesEmpty),
        Repeat repeat => repeat.Least == 0 || repeat.Body.MatchesEmpty,
        _ => false,
    };

    /// <summary>How many characters and classes are written in it.</summary>
    public int Size => this switch
    {
        Sequence sequence => sequence.Parts.Sum(part => part.Size),
        Choice choice => choice.Options.Sum(option => option.Size),
        Repeat repeat => repeat.Body.Size,
        _ => 1,
    };

    /// <summary>Whether a character beyond U+FFFF is written in it.</summary>
    public bool HasPair => SelfAndParts().Any(part => part is WholeCharacter);

    public IEnumerable<Pattern> SelfAndParts() => this switch
    {
        Sequence sequence => [this, .. sequence.Parts.SelectMany(part => part.SelfAndParts())],
        Choice choice => [this, .. choice.Options.SelectMany(option => option.SelfAndParts())],
        Repeat repeat => [this, .. repeat.Body.SelfAndParts()],
        _ => [this],
    };

    /// <summary>The same pattern with * or + for each count.</summary>
    public Pattern WithoutCounts() => this switch
    {
        Sequence sequence => new Sequence([.. sequence.Parts.Select(part => part.WithoutCounts())]),
        Choice choice and not WholeCharacter => new Choice([.. choice.Options.Select(option => option.WithoutCounts())]),
        Repeat repeat => new Repeat(repeat.Body.WithoutCounts(), Math.Min(repeat.Least, 1), repeat.Most > 1 ? null : repeat.Most),
        _ => this,
    };

    public static Pattern Literal(string text, bool ignoreCase) =>
        new Sequence([.. text.Select(c => new OneOf(CharSet.Of(c, ignoreCase ? RegexOptions.IgnoreCase : RegexOptions.None)))]);

    /// <summary>All the texts that match, or null if there are more than <paramref name="most"/>.</summary>
    public List<string>? Texts(int most) => Texts(most, set => set.Members);

    /// <summary>The same with only some characters of each set. Null also if <paramref name="choose"/> gives null.</summary>
    public List<string>? Texts(int most, Func<CharSet, IEnumerable<char>?> choose)
    {
        var texts = this switch
        {
            OneOf one => choose(one.Set)?.Take(most + 1).Select(c => c.ToString()).ToList(),
            Sequence sequence => sequence.Parts.Aggregate((List<string>?)[""], (before, part) => Product(before, part.Texts(most, choose))),
            Choice choice => Union(choice.Options.Select(option => option.Texts(most, choose))),
            Repeat { Most: { } times } repeat when times <= most && repeat.Body.Texts(most, choose) is { } body =>
                Union(Enumerable.Range(repeat.Least, times - repeat.Least + 1).Select(n => Power(body, n))),
            _ => null,
        };
        return texts is null || texts.Count > most || texts.Exists(text => text.Length > LongestText) ? null : texts;

        List<string>? Power(List<string> body, int n) => Enumerable.Repeat(body, n).Aggregate((List<string>?)[""], Product);

        List<string>? Product(List<string>? left, List<string>? right) => left is null || right is null || left.Count * right.Count > most
            ? null
            : [.. left.SelectMany(a => right.Select(b => a + b)).Distinct()];

        static List<string>? Union(IEnumerable<List<string>?> sets) =>
            sets.Aggregate((List<string>?)[], (all, set) => all is null || set is null ? null : [.. all.Union(set)]);
    }

    internal sealed record OneOf(CharSet Set) : Pattern;

    internal sealed record Sequence(EquatableArray<Pattern> Parts) : Pattern;

    internal record Choice(EquatableArray<Pattern> Options) : Pattern;

    /// <summary>A character beyond U+FFFF, or a class in which one is written, as the units that spell its members.</summary>
    internal sealed record WholeCharacter(EquatableArray<Pattern> Options) : Choice(Options);

    internal sealed record Repeat(Pattern Body, int Least, int? Most) : Pattern;
}
