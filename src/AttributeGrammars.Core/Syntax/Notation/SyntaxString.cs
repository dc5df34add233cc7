using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Notation;

/// <summary>Reads a production's syntax string, and checks it against the constructor's parameters.</summary>
internal sealed class SyntaxString
{
    private const int DeepestBracket = 20;

    private const string StrayBar =
        "A choice stands in round brackets, as in (Last | 'max'). Alternatives with rules of their own are productions. "
        + "To match the character, write it in quotes.";

    private const string OptionalSuffix =
        "An optional part is written [...]. To let the printer break the line here, put a space before the '?'.";

    private readonly SyntaxType production;
    private readonly string text;
    private readonly bool hasLineTokens;
    private readonly HashSet<string> mentioned = [];
    private int position;
    private int depth;

    private SyntaxString(SyntaxType production, bool hasLineTokens) =>
        (this.production, text, this.hasLineTokens) = (production, production.Syntax.Text ?? "", hasLineTokens);

    /// <param name="production">Whose string to read.</param>
    /// <param name="hasLineTokens">Whether it may name INDENT, DEDENT and NEWLINE.</param>
    /// <exception cref="NotationException">The string has a mistake.</exception>
    public static EquatableArray<Element> Parse(SyntaxType production, bool hasLineTokens)
    {
        var reader = new SyntaxString(production, hasLineTokens);
        var elements = reader.Sequence();
        if (reader.Peek() is { } stray)
        {
            var message = $"This '{stray}' has no opening bracket before it. To match the character, write it in quotes.";
            throw new NotationException(stray == '|' ? StrayBar : message, reader.position, 1);
        }

        ElementChecks.Check(elements, optional: false, repeated: false);
        var unmentioned = production.Parameters.Where(parameter => !reader.mentioned.Contains(parameter.ParameterName));
        if (unmentioned.FirstOrDefault(ElementChecks.NeedsValue) is { } missing)
        {
            throw new NotationException(
                $"The syntax of {production.Name} doesn't mention {missing.ParameterName}, so the parser has no value for it. "
                + "Add it to the string, or give it a default value.",
                0,
                reader.text.Length);
        }

        return elements;
    }

    private static LineToken? LineTokenNamed(string name) => name switch
    {
        "NEWLINE" => LineToken.NewLine,
        "INDENT" => LineToken.Indent,
        "DEDENT" => LineToken.Dedent,
        _ => null,
    };

    private EquatableArray<Element> Sequence()
    {
        List<Element> elements = [];
        while (Peek() is { } next and not (']' or '}' or '/' or ')' or '|'))
        {
            var start = position++;
            if (++depth > DeepestBracket)
            {
                var message = $"Brackets nest more than {DeepestBracket} deep. Give the inner part a production of its own.";
                throw new NotationException(message, start, 1);
            }

            Element element = next switch
            {
                '\'' or '"' => Literal(start),
                '[' => new Element.Optional(Closed(Sequence(), start, ']')),
                '{' => Repetition(start),
                '(' => Choice(start),
                '?' when IsSuffix(start) => throw new NotationException(OptionalSuffix, start, 1),
                '~' => new Element.Mark(LayoutMark.NoSpace),
                '^' => new Element.Mark(LayoutMark.Space),
                '?' => new Element.Mark(LayoutMark.MayBreak),
                '!' => new Element.Mark(Takes('!') ? LayoutMark.BlankLine : LayoutMark.NewLine),
                '<' => new Element.Mark(LayoutMark.Indent),
                '>' => new Element.Mark(LayoutMark.Outdent),
                _ when IsNamePart(next) || next == '@' => Name(start),
                _ => throw Meaningless(start),
            };
            depth--;
            elements.Add(element with { Start = start, Length = position - start });
        }

        return [.. elements];
    }

    private NotationException Meaningless(int start)
    {
        var character = text.Substring(start, char.IsSurrogatePair(text, start) ? 2 : 1);
        var message = $"{Wording.Quote(character)} means nothing here. To match it, write it in quotes. "
            + "An optional part is [...], a list is {...} or {...}+, and a choice is (... | ...).";
        return new NotationException(message, start, character.Length);
    }

    private Element.Literal Literal(int start)
    {
        position = text.IndexOf(text[start], position) + 1;
        if (position == 0)
        {
            throw new NotationException($"This literal is not closed. Add {text[start]} after it.", start, text.Length - start);
        }

        var literal = text.Substring(start + 1, position - start - 2);
        return literal.Length > 0
            ? new Element.Literal(literal)
            : throw new NotationException("A literal can't be empty. To match a quote, write it in the other kind of quotes.", start, 2);
    }

    private Element.Repetition Repetition(int start)
    {
        var body = Sequence();
        EquatableArray<Element> separator = [];
        if (Peek() == '/')
        {
            var slash = position++;
            separator = Sequence();
            if (separator.Count == 0)
            {
                throw new NotationException("A separator must follow '/', as in {Items / ','}.", slash, 1);
            }
        }

        Closed(body, start, '}');
        return new Element.Repetition(body, separator, AtLeastOnce: Takes('+'));
    }

    private Element.Choice Choice(int start)
    {
        List<EquatableArray<Element>> alternatives = [Sequence()];
        while (Takes('|'))
        {
            alternatives.Add(Sequence());
        }

        Closed([], start, ')');
        return new Element.Choice([.. alternatives]);
    }

    private Element Name(int start)
    {
        while (position < text.Length && IsNamePart(text[position]))
        {
            position++;
        }

        var name = text.Substring(start, position - start).TrimStart('@');
        var parameters = production.Parameters;
        var line = LineTokenNamed(name);
        if (line is not null && hasLineTokens && Named(StringComparison.Ordinal) is null)
        {
            return new Element.Line(line.Value);
        }

        var parameter = Named(StringComparison.Ordinal) ?? Named(StringComparison.OrdinalIgnoreCase);
        if (parameter is null && line is not null)
        {
            throw Rejection($"{name} is a token only in a grammar that goes by lines. Set Indentation = true in [Grammar].");
        }

        if (parameter is null)
        {
            var known = parameters.Count == 0 ? "It has none." : $"It has {string.Join(", ", parameters.Select(p => p.ParameterName))}.";
            throw Rejection($"{production.Name} has no parameter named {name}. {known} For a keyword, write '{name}' in quotes.");
        }

        return mentioned.Add(parameter.ParameterName)
            ? new Element.Reference(parameter)
            : throw Rejection(
                $"{parameter.ParameterName} appears twice, but holds one value. "
                + $"Add a parameter, or write a separated list as {{{parameter.ParameterName} / ','}}+.");

        Member? Named(StringComparison comparison) => parameters.FirstOrDefault(p => p.ParameterName.Equals(name, comparison));

        NotationException Rejection(string message) => new(message, start, position - start);
    }

    private EquatableArray<Element> Closed(EquatableArray<Element> body, int opening, char closing)
    {
        if (Peek() == '|')
        {
            throw new NotationException(StrayBar, position, 1);
        }

        if (Peek() != closing)
        {
            var message = $"This '{text[opening]}' is not closed. Add '{closing}', or write the bracket in quotes to match it.";
            throw new NotationException(message, opening, 1);
        }

        position++;
        return body;
    }

    /// <summary>Whether a character stands right after a part, as it would in EBNF.</summary>
    private bool IsSuffix(int index) => index > 0 && (IsNamePart(text[index - 1]) || text[index - 1] is '\'' or '"' or ')' or ']' or '}');

    private bool Takes(char c)
    {
        var isThere = position < text.Length && text[position] == c;
        position += isThere ? 1 : 0;
        return isThere;
    }

    private char? Peek()
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
        {
            position++;
        }

        return position < text.Length ? text[position] : null;
    }

    private static bool IsNamePart(char c) => char.IsLetterOrDigit(c) || c == '_' || char.GetUnicodeCategory(c)
        is System.Globalization.UnicodeCategory.NonSpacingMark or System.Globalization.UnicodeCategory.SpacingCombiningMark;
}
