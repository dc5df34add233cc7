using System.Globalization;
using System.Text.RegularExpressions;
using AttributeGrammars.Core.Syntax.Notation;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>Reads the part of .NET's regex syntax that a DFA can match.</summary>
internal sealed class PatternParser
{
    private const int DeepestGroup = 100;
    private const string UseHook = "Match only how the token begins, and scan the rest with a method: Scan on [Token], or [Skip].";

    private static readonly Regex Quantifier = new(@"\G(?:[*+?]|\{(?<least>[0-9]+)(?<range>,(?<most>[0-9]+)?)?\})");
    private static readonly Regex Escape = new(@"\G\\(?:[pP]\{[^}]*\}|x..|u....|c.|0[0-7]{0,2}|.)", RegexOptions.Singleline);
    private static readonly Regex GroupOpening = new(@"\G\((?:\?(?:<\w+>|'\w+'|(?<options>[imnsxIMNSX+-]*)(?<end>[:)]))|(?!\?))");

    private readonly string text;
    private RegexOptions options;
    private int position;
    private int depth;

    private PatternParser(string text, RegexOptions options) => (this.text, this.options) = (text, options);

    private char? Next => position < text.Length ? text[position] : null;

    /// <exception cref="NotationException">The pattern is invalid, or no DFA can match it.</exception>
    public static Pattern Parse(string text, bool ignoreCase)
    {
        try
        {
            _ = new Regex(text);
        }
        catch (ArgumentException invalid)
        {
            throw new NotationException($"This is not a regular expression. {invalid.Message}", 0, text.Length);
        }

        return new PatternParser(text, ignoreCase ? RegexOptions.IgnoreCase : RegexOptions.None).Choice();
    }

    private Pattern Choice()
    {
        List<Pattern> alternatives = [Sequence()];
        while (Next == '|')
        {
            position++;
            alternatives.Add(Sequence());
        }

        return alternatives.Count == 1 ? alternatives[0] : new Pattern.Choice([.. alternatives]);
    }

    private Pattern.Sequence Sequence()
    {
        List<Pattern> parts = [];
        while (SkipBlanks() is not (null or '|' or ')'))
        {
            parts.Add(Repeated(Atom()));
        }

        return new Pattern.Sequence([.. parts]);
    }

    private Pattern Repeated(Pattern body)
    {
        SkipBlanks();
        if (Quantifier.Match(text, position) is not { Success: true } quantifier)
        {
            return body;
        }

        position += quantifier.Length;
        if (SkipBlanks() == '?')
        {
            throw new NotationException(
                "A scanner takes the longest match, so it has no lazy quantifiers. "
                + @"Exclude the closing text instead: ""[^""]*"" for ""..."", or /\*([^*]|\*+[^*/])*\*+/ for /*...*/.",
                quantifier.Index,
                position + 1 - quantifier.Index);
        }

        return quantifier.Value switch
        {
            "*" => new Pattern.Repeat(body, 0, null),
            "+" => new Pattern.Repeat(body, 1, null),
            "?" => new Pattern.Repeat(body, 0, 1),
            _ => new Pattern.Repeat(body, Number("least") ?? 0, Number(quantifier.Groups["range"].Success ? "most" : "least")),
        };

        int? Number(string name) =>
            quantifier.Groups[name] is { Success: true } digits ? int.Parse(digits.Value, CultureInfo.InvariantCulture) : null;
    }

    private Pattern Atom() => Next switch
    {
        '(' => Group(),
        '[' => Class(ClassEnd(position) - position),
        '.' => Class(1),
        '\\' => Escaped(),
        '^' or '$' => throw Unsupported(
            "anchors", 1, "A token begins where the last one ended: remove the anchor, or escape it to match the character."),
        _ => new Pattern.OneOf(CharSet.Of(text[position++], options)),
    };

    private Pattern.OneOf Escaped() => text[position + 1] switch
    {
        'b' or 'B' or 'A' or 'z' or 'Z' or 'G' => throw Unsupported(
            "anchors", 2, "The longest match already ends a word at its boundary: remove the anchor."),
        'k' or (>= '1' and <= '9') => throw Unsupported("backreferences", 2),
        _ => Class(Escape.Match(text, position).Length),
    };

    private Pattern Group()
    {
        if (GroupOpening.Match(text, position) is not { Success: true } opening)
        {
            throw Unsupported("lookaround, atomic, conditional or balancing groups", 3);
        }

        var outer = options;
        ApplyOptions(opening.Groups["options"].Value);
        position += opening.Length;
        if (opening.Groups["end"].Value == ")")
        {
            return new Pattern.Sequence([]);
        }

        if (++depth > DeepestGroup)
        {
            throw new NotationException($"Groups nest more than {DeepestGroup} deep. Simplify the pattern.", opening.Index, opening.Length);
        }

        var body = Choice();
        depth--;
        position++;
        options = outer;
        return body;
    }

    private void ApplyOptions(string letters)
    {
        var on = true;
        foreach (var letter in letters.ToLowerInvariant())
        {
            on = letter == '+' || (on && letter != '-');
            var option = letter switch
            {
                'i' => RegexOptions.IgnoreCase,
                's' => RegexOptions.Singleline,
                'x' => RegexOptions.IgnorePatternWhitespace,
                _ => RegexOptions.None,
            };
            options = on ? options | option : options & ~option;
        }
    }

    private Pattern.OneOf Class(int length)
    {
        try
        {
            var set = CharSet.Matching(text.Substring(position, length), options);
            position += length;
            return new Pattern.OneOf(set);
        }
        catch (ArgumentException)
        {
            throw new NotationException("This character class is unclear. Escape the brackets inside it.", position, length);
        }
    }

    private int ClassEnd(int opening)
    {
        var first = text[opening + 1] == '^' ? opening + 2 : opening + 1;
        var i = first;
        while (i < text.Length - 1 && (text[i] != ']' || i == first))
        {
            i = text[i] == '\\' ? i + Escape.Match(text, i).Length
                : text[i] == '-' && text[i + 1] == '[' && i > first ? ClassEnd(i + 1)
                : i + 1;
        }

        return Math.Min(i + 1, text.Length);
    }

    private char? SkipBlanks()
    {
        while (true)
        {
            var spaced = options.HasFlag(RegexOptions.IgnorePatternWhitespace);
            var last = string.CompareOrdinal(text, position, "(?#", 0, 3) == 0 ? ')'
                : spaced && Next == '#' ? '\n'
                : spaced && Next is ' ' or '\t' or '\n' or '\f' or '\r' ? Next
                : null;
            if (last is null)
            {
                return Next;
            }

            position = text.IndexOf(last.Value, position) is >= 0 and var end ? end + 1 : text.Length;
        }
    }

    private NotationException Unsupported(string feature, int length, string advice = UseHook) =>
        new($"A scanner can't match {feature}. {advice}", position, length);
}
