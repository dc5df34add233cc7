using System.Globalization;
using System.Text;
using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Printing;

/// <summary>Reads a syntax string in the form that <see cref="PrintGrammar.Add"/> takes.</summary>
internal sealed class PartReader(string syntax, List<Parameter> parameters)
{
    private readonly Queue<string> words = new(syntax.Split([' '], StringSplitOptions.RemoveEmptyEntries));
    private readonly StringBuilder opening = new();

    public static Part[] Read(string syntax, List<Parameter> parameters) => new PartReader(syntax, parameters).Sequence(out _);

    private static int Number(string word, int start) => Convert.ToInt32(word.Substring(start), CultureInfo.InvariantCulture);

    private static Marks MarkOf(string word) => word switch
    {
        "~" => Marks.NoSpace,
        "^" => Marks.Space,
        "?" => Marks.MayBreak,
        "!" => Marks.NewLine,
        "!!" => Marks.BlankLine,
        "<" => Marks.Indent,
        ">" => Marks.Outdent,
        _ => Marks.None,
    };

    /// <param name="end">The word that ends it.</param>
    private Part[] Sequence(out string end)
    {
        List<Part> parts = [];
        while ((end = words.Count > 0 ? words.Dequeue() : "") is not ("" or "]" or "/" or "}" or "}+" or "|" or ")"))
        {
            parts.Add(MarkOf(end) is not Marks.None and var mark ? new Part.Mark(mark) : PartFrom(end));
        }

        return [.. parts];
    }

    private Part PartFrom(string word)
    {
        if (word[0] == '$')
        {
            var parameter = parameters[Number(word, 1)];
            opening.Append(parameter.IsChild ? $"${parameter.Symbol}" : string.Join("|", parameter.Terminals)).Append(' ');
            return new Part.Reference(parameter) { Opening = opening.ToString() };
        }

        opening.Append(word).Append(' ');
        return word[0] switch
        {
            '[' => new Part.Optional(Sequence(out _)),
            '{' => Repetition(),
            '(' => Choice(),
            'N' => new Part.Line(Number(word, "NEWLINE:".Length), indents: 0),
            'I' => new Part.Line(Number(word, "INDENT:".Length), indents: 1),
            'D' => new Part.Line(Number(word, "DEDENT:".Length), indents: -1),
            _ => new Part.Literal(Number(word, 0)) { Opening = opening.ToString() },
        };
    }

    private Part.Repetition Repetition()
    {
        var body = Sequence(out var end);
        var separator = end == "/" ? Sequence(out end) : [];
        return new(body, separator, atLeastOnce: end == "}+");
    }

    private Part.Choice Choice()
    {
        List<Part[]> alternatives = [];
        for (var end = "|"; end == "|";)
        {
            alternatives.Add(Sequence(out end));
        }

        return new([.. alternatives]);
    }
}
