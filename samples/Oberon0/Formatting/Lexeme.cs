using System.Text.RegularExpressions;

namespace Oberon0;

/// <summary>A comment, a word, a number or one other character, with the white space before it. The last of a text is empty.</summary>
internal sealed partial record Lexeme(string Space, string Text)
{
    public bool IsComment => Text.StartsWith("(*", StringComparison.Ordinal);

    public int LineBreaks => Space.Count(c => c == '\n');

    [GeneratedRegex(@"\G(\s*)(\(\*|\p{L}[\p{L}0-9]*|[0-9]+|\S|\z)")]
    private static partial Regex Next { get; }

    /// <summary>Cuts up a text that has no syntax errors.</summary>
    public static IEnumerable<Lexeme> Of(string text)
    {
        for (var (start, isLast) = (0, false); !isLast;)
        {
            var groups = Next.Match(text, start).Groups;
            var (space, token) = (groups[1], groups[2]);
            start = token.Value == "(*" ? Module.SkipComment(text, token.Index) : token.Index + token.Length;
            isLast = token.Length == 0;
            yield return new(space.Value, text[token.Index..start]);
        }
    }

    /// <summary>Numbers are printed without leading zeros.</summary>
    public bool IsPrintedAs(Lexeme printed) =>
        Text == printed.Text || (Text is ['0', ..] && Text.TrimStart('0').PadLeft(1, '0') == printed.Text);
}
