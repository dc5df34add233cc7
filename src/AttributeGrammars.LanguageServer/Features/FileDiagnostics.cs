namespace AttributeGrammars.Editors;

/// <summary>The syntax errors of a file, and what the user's functions find in it.</summary>
internal static class FileDiagnostics
{
    /// <summary>More would slow each keystroke, and help nobody.</summary>
    private const int MostShown = 1_000;

    public static IEnumerable<EditorDiagnostic> OfSyntax(SourceFile file) =>
        file.Document.SyntaxErrors.Select(error => new EditorDiagnostic(error.Span, error.Message));

    public static IEnumerable<EditorDiagnostic> All(SourceFile file, Language language)
    {
        var ofRules = file.RootIfAny is { } root ? language.Diagnostics.SelectMany(find => find(root)) : [];
        if (file.Document.SyntaxErrors.Count == 0)
        {
            return ofRules;
        }

        var guesses = new Guesses(file);
        return OfSyntax(file).Concat(ofRules.Where(each => !guesses.Cover(each.Span)));
    }

    public static List<Diagnostic> ToShow(SourceFile file, IEnumerable<EditorDiagnostic> diagnostics)
    {
        List<EditorDiagnostic> first = [.. diagnostics.Take(MostShown + 1)];
        if (first.Count > MostShown)
        {
            first[^1] = new(first[^1].Span, $"Only the first {MostShown} problems of this file are shown.", EditorSeverity.Information);
        }

        return
        [
            .. from each in first
               orderby each.Span.Start
               let range = file.Text.RangeOf(each.Span.Start, each.Span.End)
               select new Diagnostic(range, each.Message ?? "", (int)each.Severity + 1, each.Code),
        ];
    }
}
