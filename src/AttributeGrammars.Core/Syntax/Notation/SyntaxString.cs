using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Notation;

/// <summary>Reads a production's syntax string, and checks it against the constructor's parameters.</summary>
internal sealed class SyntaxString
{
    private const int DeepestBracket = 20;

    private readonly SyntaxType production;
    private readonly string text;
    private readonly HashSet<string> mentioned = [];
    private int position;
    private int depth;

    private SyntaxString(SyntaxType production) => (this.production, text) = (production, production.Syntax.Text ?? "");

    /// <exception cref="NotationException">The string has a mistake.</exception>
    public static EquatableArray<Element> Parse(SyntaxType production)
    {
        var reader = new SyntaxString(production);
        var elements = reader.Sequence();
        if (reader.Peek() is { } stray)
        {
            var message = $"This '{stray}' has no opening bracket before it. To match the character, write it in quotes.";
            throw new NotationException(message, reader.position, 1);
        }

        Check(elements, optional: false, repeated: false);
        var unmentioned = production.Parameters.Where(parameter => !reader.mentioned.Contains(parameter.ParameterName));
        if (unmentioned.FirstOrDefault(NeedsValue) is { } missing)
        {
            throw new NotationException(
                $"The syntax of {production.Name} doesn't mention {missing.ParameterName}, so the parser has no value for it. "
                + "Add it to the string, or give it a default value.",
                0,
                reader.text.Length);
        }

        return elements;
    }

    private static bool NeedsValue(Member parameter) => parameter is { CanBeAbsent: false, Default: null };

    private static void Check(EquatableArray<Element> elements, bool optional, bool repeated)
    {
        foreach (var element in elements)
        {
            if (Mistake(element, optional, repeated) is { } mistake)
            {
                throw new NotationException(mistake, element.Start, element.Length);
            }

            if (element is Element.Optional part)
            {
                Check(part.Body, optional: true, repeated);
            }
            else if (element is Element.Repetition list)
            {
                Check(list.Body, optional, repeated: true);
            }
        }
    }

    private static string? Mistake(Element element, bool optional, bool repeated) => element switch
    {
        Element.Optional { Body.Count: 0 } or Element.Repetition { Body.Count: 0 } =>
            "These brackets hold nothing. To match brackets, write each in quotes.",
        Element.Repetition when repeated =>
            "A list can't hold another list directly. Give the inner list a production of its own.",
        Element.Repetition list when Element.ParametersIn(list.Body).Count() > 1 =>
            "A list repeats one parameter. Give the repeated part a production of its own, and make a list of that.",
        Element.Repetition list when Element.Flatten(list.Separator).Any(part => part is Element.Reference or Element.Repetition) =>
            "A separator holds only literals. To keep it, make it part of the repeated production.",
        Element.Reference { Parameter: { Given.Node: null, Token: null } p } =>
            $"The type of {p.ParameterName} is no nonterminal or production, so the parser can't tell what it looks like. "
            + "Correct the type, or mark the parameter with [Token(\"pattern\")].",
        Element.Reference { Parameter: { Given.IsList: false } p } when repeated =>
            $"{p.ParameterName} holds one value, but braces repeat it. Make the parameter a list, or remove the braces.",
        Element.Reference { Parameter: { Given.IsList: true } p } when !repeated =>
            $"{p.ParameterName} is a list. Write {{{p.ParameterName}}}, or {{{p.ParameterName} / ','}} with a separator.",
        Element.Reference { Parameter: { Token: not { Conversion: Conversion.Flag } } p } when optional && NeedsValue(p) =>
            $"{p.ParameterName} is in an optional part, but its type has no value for when the part is absent. "
            + "Make it nullable, or give it a default value.",
        _ => null,
    };

    private static string Meaningless(char c) => c is '|' or '(' or ')'
        ? $"A syntax string has no '{c}'. Write each alternative as a production, or take one of several operators "
            + "with a parameter such as [Token(\"<|>\")] string op. To match the character, write it in quotes."
        : $"{Wording.Quote(c.ToString())} means nothing here. To match it, write it in quotes. "
            + "An optional part is [...], and a list is {...} or {...}+.";

    private EquatableArray<Element> Sequence()
    {
        List<Element> elements = [];
        while (Peek() is { } next and not (']' or '}' or '/'))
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
                _ when IsNamePart(next) || next == '@' => Reference(start),
                _ => throw new NotationException(Meaningless(next), start, 1),
            };
            depth--;
            elements.Add(element with { Start = start, Length = position - start });
        }

        return [.. elements];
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
        var atLeastOnce = position < text.Length && text[position] == '+';
        position += atLeastOnce ? 1 : 0;
        return new Element.Repetition(body, separator, atLeastOnce);
    }

    private Element.Reference Reference(int start)
    {
        while (position < text.Length && IsNamePart(text[position]))
        {
            position++;
        }

        var name = text.Substring(start, position - start).TrimStart('@');
        var parameters = production.Parameters;
        var parameter = Named(StringComparison.Ordinal) ?? Named(StringComparison.OrdinalIgnoreCase);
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
        if (Peek() != closing)
        {
            var message = $"This '{text[opening]}' is not closed. Add '{closing}', or write the bracket in quotes to match it.";
            throw new NotationException(message, opening, 1);
        }

        position++;
        return body;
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
