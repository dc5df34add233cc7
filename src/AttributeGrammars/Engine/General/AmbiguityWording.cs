namespace AttributeGrammars.CompilerServices;

/// <summary>Shows two readings of one text, each as nested productions.</summary>
internal sealed class AmbiguityWording(string text, (int Start, int End)? whole)
{
    /// <summary>In characters. A longer part is shown as the start of its text.</summary>
    private const int LongestShown = 40;

    public string Message(Reading one, Reading other) =>
        $"This text is ambiguous: it could be `{Show(one, isWhole: true)}`, or `{Show(other, isWhole: true)}`.";

    private string Show(Reading reading, bool isWhole)
    {
        var inside = string.Join(" ", reading.Parts.Select(Show).Where(part => part.Length > 0));
        var isNamed = reading.Rule.Kind == RuleKind.Node && (isWhole || reading.Parts is not [{ Best: null }]);
        return isNamed ? $"{reading.Rule.Production}({inside})" : inside;
    }

    private string Show(StackLink part)
    {
        var (start, end) = part.Extent ?? default;
        if (part.Best is { } reading && (part.Extent == whole || end - start <= LongestShown))
        {
            return Show(reading, isWhole: part.Extent == whole);
        }

        var quoted = ErrorWording.Quote(text, start, end);
        return quoted.Substring(1, quoted.Length - 2);
    }
}
