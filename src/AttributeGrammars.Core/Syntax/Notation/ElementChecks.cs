using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Notation;

/// <summary>Checks the parts of a syntax string against one another, and against the types of their parameters.</summary>
internal static class ElementChecks
{
    private const string EmptyBrackets = "These brackets hold nothing. To match brackets, write each in quotes.";

    public static bool NeedsValue(Member parameter) => parameter is { CanBeAbsent: false, Default: null };

    /// <param name="elements">A sequence.</param>
    /// <param name="optional">Whether it may be absent.</param>
    /// <param name="repeated">Whether it is in a list.</param>
    /// <exception cref="NotationException">It has a mistake.</exception>
    public static void Check(EquatableArray<Element> elements, bool optional, bool repeated)
    {
        CheckIndents(elements);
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
                Check(list.Separator, optional, repeated: true);
            }
            else if (element is Element.Choice choice)
            {
                choice.Alternatives.ToList().ForEach(alternative => Check(alternative, optional: true, repeated));
            }
        }
    }

    private static void CheckIndents(EquatableArray<Element> elements)
    {
        var open = new Stack<Element>();
        foreach (var mark in elements.OfType<Element.Mark>().Where(mark => mark.Kind is LayoutMark.Indent or LayoutMark.Outdent))
        {
            if (mark.Kind == LayoutMark.Indent)
            {
                open.Push(mark);
            }
            else
            {
                _ = open.Count > 0 ? open.Pop() : throw Unpaired(mark);
            }
        }

        if (open.Count > 0)
        {
            throw Unpaired(open.Peek());
        }

        static NotationException Unpaired(Element mark) => new(
            "A pair of < and > tells the printer to indent what is between them, and this one has no partner inside its brackets. "
            + "To match the character, write it in quotes.",
            mark.Start,
            mark.Length);
    }

    private static bool ReadsNothing(EquatableArray<Element> elements) => elements.All(element => element is Element.Mark);

    private static string? Mistake(Element element, bool optional, bool repeated) => element switch
    {
        Element.Optional part when ReadsNothing(part.Body) => EmptyBrackets,
        Element.Repetition list when ReadsNothing(list.Body) => EmptyBrackets,
        Element.Choice { Alternatives.Count: 1 } =>
            "Round brackets hold a choice, as in (Last | 'max'). To match brackets, write each in quotes.",
        Element.Choice choice when choice.Alternatives.Any(ReadsNothing) =>
            "An alternative of this choice is empty. Remove it, and put the choice in [...] if it may be absent.",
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
            $"{p.ParameterName} is in an optional part or a choice, but its type has no value for when it is absent. "
            + "Make it nullable, or give it a default value.",
        _ => null,
    };
}
