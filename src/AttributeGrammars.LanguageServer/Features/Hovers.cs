namespace AttributeGrammars.Editors;

/// <summary>The text for the token under the pointer.</summary>
internal static class Hovers
{
    public static Hover? At(Caret caret, Language language, ClientSupport client)
    {
        var answers =
            from node in caret.Nodes
            from hook in language.Hovers
            let text = hook.Ask(node.Node)
            where !string.IsNullOrEmpty(text)
            let contents = client.HoversOnlyInMarkdown ? Fenced(text) : new("plaintext", text)
            select new Hover(contents, caret.File.Text.RangeOf(node.Start, node.End));
        return answers.FirstOrDefault();
    }

    /// <summary>A fence that is longer than any in the text keeps that text.</summary>
    private static MarkupContent Fenced(string text)
    {
        var fence = new string('`', text.Count(c => c == '`') + 3);
        return new("markdown", $"{fence}\n{text}\n{fence}");
    }
}
