using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Generator.Emitting.Printers;

/// <summary>Spells a syntax string as the library's printer reads it: with numbers for literals and parameters.</summary>
internal sealed class PackedSyntax(Lexicon lexicon, List<Member> parameters)
{
    public string Of(IEnumerable<Element> elements) => string.Join(" ", elements.Select(Of));

    private static string Of(LayoutMark mark) => mark switch
    {
        LayoutMark.NoSpace => "~",
        LayoutMark.Space => "^",
        LayoutMark.MayBreak => "?",
        LayoutMark.NewLine => "!",
        LayoutMark.BlankLine => "!!",
        LayoutMark.Indent => "<",
        _ => ">",
    };

    private string Of(Element element) => element switch
    {
        Element.Literal literal => $"{lexicon.Of(literal.Text)}",
        Element.Reference reference => $"${parameters.FindIndex(parameter => parameter.Name == reference.Parameter.Name)}",
        Element.Optional optional => $"[ {Of(optional.Body)} ]",
        Element.Repetition list => $"{{ {Of(list.Body)} / {Of(list.Separator)} }}{(list.AtLeastOnce ? "+" : "")}",
        Element.Choice choice => $"( {string.Join(" | ", choice.Alternatives.Select(alternative => Of(alternative)))} )",
        Element.Line line => $"{line.Token.ToString().ToUpperInvariant()}:{lexicon.Of(line.Token)}",
        _ => Of(((Element.Mark)element).Kind),
    };
}
