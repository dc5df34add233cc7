using System.Globalization;
using System.Text.RegularExpressions;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Notation;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>Reads the part of .NET's regex syntax that a DFA can match. Unlike Regex, it keeps a surrogate pair whole.</summary>
internal sealed class PatternParser
{
    private const int DeepestGroup = 100;
    private const string UseHook = "Match only how the token begins, and scan the rest with a method: Scan on [Token], or [Skip].";

    private static readonly Regex Quantifier = new(@"\G(?:[*+?]|\{(?<least>[0-9]+)(?<range>,(?<most>[0-9]+)?)?\})");
    private static readonly Regex NamedReference = new(@"\G\\(?:k?<(?<name>[\w\u200C\u200D]+)>|k?'(?<name>[\w\u200C\u200D]+)')");
    private static readonly Regex NumberedReference = new(@"\G\\(?<number>[1-9][0-9]*)");
    private static readonly Regex PairAfterDash = new(@"(?<=-)(?:[\uD800-\uDBFF]|\\u[dD][89abAB]\w\w)(?=[\uDC00-\uDFFF]|\\u[dD][c-fC-F])");
    private static readonly Regex GroupOpening = new(@"\G\((?:\?(?:<\w+>|'\w+'|(?<options>[imnsxIMNSX+-]*)(?<end>[:)]))|(?!\?))");

    private readonly string text;
    private readonly int[] groupNumbers;
    private readonly Action<NotationException> warn;
    private RegexOptions options;
    private int position;
    private int depth;

    private PatternParser(string text, RegexOptions options, Action<NotationException> warn)
    {
        (this.text, this.options, this.warn) = (text, options, warn);
        groupNumbers = Validated(text).GetGroupNumbers();
    }

    private char? Next => position < text.Length ? text[position] : null;

    /// <param name="text">The pattern.</param>
    /// <param name="ignoreCase">Whether it begins with case ignored.</param>
    /// <param name="warn">Is told of each character that can't be kept whole.</param>
    /// <exception cref="NotationException">The pattern is invalid, or no DFA can match it.</exception>
    public static Pattern Parse(string text, bool ignoreCase, Action<NotationException>? warn = null) =>
        new PatternParser(text, ignoreCase ? RegexOptions.IgnoreCase : RegexOptions.None, warn ?? (_ => { })).Choice();

    private static Regex Validated(string text)
    {
        // Regex would end a range at the first half of a pair, and find it reversed. The stand-in keeps the offsets.
        var standIn = PairAfterDash.Replace(text, high => high.Length == 1 ? "\uFFFF" : @"\uFFFF");
        try
        {
            return new Regex(standIn);
        }
        catch (ArgumentException invalid)
        {
            var reason = Wording.Visible(invalid.Message.Replace(standIn, text));
            throw new NotationException($"This is not a regular expression. {reason}", 0, text.Length);
        }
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
        '[' => Class(),
        '.' => AsRegexReads(position + 1),
        '\\' => Escaped(),
        '^' or '$' => throw Unsupported(
            "anchors", 1, "A token begins where the last one ended: remove the anchor, or escape it to match the character."),
        _ => Character(),
    };

    private Pattern Escaped() => text[position + 1] switch
    {
        'b' or 'B' or 'A' or 'z' or 'Z' or 'G' => throw Unsupported(
            "anchors", 2, "The longest match already ends a word at its boundary: remove the anchor."),
        _ when BackreferenceLength() is { } length => throw Unsupported("backreferences", length),
        _ => Character(),
    };

    /// <summary>Without such a group, \11 is octal. Without a name and its closing bracket, \&lt; is the character.</summary>
    private int? BackreferenceLength()
    {
        if (NumberedReference.Match(text, position) is { Success: true } numbered)
        {
            var isGroup = groupNumbers.Contains(int.Parse(numbered.Groups["number"].Value, CultureInfo.InvariantCulture));
            return isGroup ? numbered.Length : null;
        }

        var named = NamedReference.Match(text, position);
        var name = named.Groups["name"].Value;
        return named.Success && (!IsDigit(name[0]) || name.All(IsDigit)) ? named.Length : null;

        static bool IsDigit(char c) => c is >= '0' and <= '9';
    }

    private Pattern Character()
    {
        var character = WrittenCharacter.At(text, position);
        if (character.Code is not { } code)
        {
            return AsRegexReads(character.End);
        }

        position = character.End;
        return character.IsPair ? CodePoints.Matching(code) : new Pattern.OneOf(CharSet.Of((char)code, options));
    }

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

    private Pattern Class()
    {
        var written = new WrittenClass(text, position, warn);
        if (!written.HasPair)
        {
            return AsRegexReads(written.End);
        }

        position = written.End;
        return CodePoints.Matching(written, options);
    }

    /// <summary>Reads on to an index, over something that matches one UTF-16 unit.</summary>
    private Pattern.OneOf AsRegexReads(int end)
    {
        var length = end - position;
        try
        {
            var set = CharSet.Matching(text.Substring(position, length), options);
            position = end;
            return new Pattern.OneOf(set);
        }
        catch (ArgumentException)
        {
            throw new NotationException("This character class is unclear. Escape the brackets inside it.", position, length);
        }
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
