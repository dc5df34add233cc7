namespace AttributeGrammars.Editors;

/// <summary>What a selection grows to from a caret: its token, and then each node around that.</summary>
internal static class Selections
{
    public static SelectionRange At(Caret caret)
    {
        var (start, end) = caret.Lexeme is { } lexeme ? (lexeme.Start, lexeme.End) : (caret.Index, caret.Index);
        var nodes = caret.Syntax.Nodes.Around(start).Where(node => node.End >= end).Select(node => (node.Start, node.End));
        List<(int Start, int End)> stretches = [.. nodes.Prepend((start, end)).Distinct()];

        // Of too many, those in the middle go.
        var surplus = Math.Max(stretches.Count - ProtocolJson.MostNesting, 0);
        stretches.RemoveRange((stretches.Count - surplus) / 2, surplus);
        SelectionRange? outer = null;
        foreach (var stretch in Enumerable.Reverse(stretches))
        {
            outer = new(caret.File.Text.RangeOf(stretch.Start, stretch.End), outer);
        }

        return outer!;
    }
}
