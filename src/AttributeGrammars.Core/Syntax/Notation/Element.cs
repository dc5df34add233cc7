using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Notation;

/// <summary>A part of a syntax string.</summary>
internal abstract record Element
{
    /// <summary>The index of its first character in the string.</summary>
    public int Start { get; init; }

    public int Length { get; init; }

    /// <summary>The elements and all inside them, left to right.</summary>
    public static IEnumerable<Element> Flatten(IEnumerable<Element> elements) => elements.SelectMany(element => element switch
    {
        Optional optional => Flatten(optional.Body).Prepend(element),
        Repetition repetition => Flatten(repetition.Body.Concat(repetition.Separator)).Prepend(element),
        Choice choice => Flatten(choice.Alternatives.SelectMany(alternative => alternative)).Prepend(element),
        _ => [element],
    });

    public static IEnumerable<Member> ParametersIn(IEnumerable<Element> elements) =>
        Flatten(elements).OfType<Reference>().Select(reference => reference.Parameter);

    internal sealed record Literal(string Text) : Element;

    internal sealed record Reference(Member Parameter) : Element;

    internal sealed record Optional(EquatableArray<Element> Body) : Element;

    internal sealed record Repetition(EquatableArray<Element> Body, EquatableArray<Element> Separator, bool AtLeastOnce) : Element;

    internal sealed record Choice(EquatableArray<EquatableArray<Element>> Alternatives) : Element;

    internal sealed record Line(LineToken Token) : Element;

    /// <summary>Tells the printer how to lay the text out. The parser ignores it.</summary>
    internal sealed record Mark(LayoutMark Kind) : Element;
}

/// <summary>The tokens that lines and their indentation give. A syntax string names them in capitals.</summary>
internal enum LineToken
{
    NewLine,
    Indent,
    Dedent,
}

internal enum LayoutMark
{
    NoSpace,
    Space,

    /// <summary>A line break, if the node's text is too long for one line.</summary>
    MayBreak,
    NewLine,
    BlankLine,
    Indent,
    Outdent,
}
