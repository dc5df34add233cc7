using System.Runtime.ExceptionServices;

namespace AttributeGrammars.Editors;

/// <summary>One text and its document. The text is kept apart, so that it follows the client even if the user's code throws.</summary>
/// <param name="language">Its language.</param>
/// <param name="uri">What the client calls it.</param>
internal sealed class SourceFile(Language language, string uri)
{
    private IDocument? document;

    /// <summary>Where the text differs from the document's.</summary>
    private TextChange? unapplied;

    /// <summary>What reading the present text has thrown.</summary>
    private ExceptionDispatchInfo? failure;

    public string Uri { get; set; } = uri;

    /// <summary>Null unless it has a place on the disk.</summary>
    public string? Path { get; } = FileUris.PathOf(uri);

    public string Name => Path ?? Uri;

    public EditedText Text { get; } = new();

    public bool IsOpen { get; set; }

    /// <summary>The client's number for the text, while it is open.</summary>
    public int? Version { get; set; }

    /// <summary>What the file on the disk was like when it was read. Null if it must be read again.</summary>
    public (DateTime Written, long Length)? Stamp { get; set; }

    public IDocument Document
    {
        get
        {
            ApplyToDocument();
            return document ??= Open();
        }
    }

    public DocumentSyntax Syntax => Document.Syntax;

    /// <summary>Null if the user's code refuses the text.</summary>
    public object? RootIfAny
    {
        get
        {
            try
            {
                return Document.Root;
            }
            catch (Exception exception) when (exception is SyntaxException || exception == failure?.SourceException)
            {
                return null;
            }
        }
    }

    /// <summary>The document follows when it is next read, so edits at one place cost as much as one.</summary>
    public void Edit(int start, int length, string inserted)
    {
        if (unapplied?.Start > start + length || unapplied?.NewEnd < start)
        {
            ApplyToDocument();
        }

        var earlier = unapplied ?? new TextChange(start, start, start);
        var end = Math.Max(earlier.NewEnd, start + length);
        unapplied = new(Math.Min(earlier.Start, start), end - earlier.Shift, end + inserted.Length - length);
        failure = null;
        Text.Replace(start, length, inserted);
    }

    /// <summary>Gives something that is worked out from a changed text, and changes it back.</summary>
    public static TResult WithEdits<TResult>(IEnumerable<(SourceFile File, int Start, int Length, string Text)> edits, Func<TResult> read)
    {
        Stack<Action> undoing = [];
        try
        {
            foreach (var (file, start, length, text) in edits)
            {
                var removed = file.Text.Characters.Slice(start, length).ToString();
                file.Edit(start, length, text);
                undoing.Push(() => file.Edit(start, text.Length, removed));
            }

            return read();
        }
        finally
        {
            while (undoing.TryPop(out var undo))
            {
                undo();
            }
        }
    }

    public Location LocationOf(int start, int end) => new(Uri, Text.RangeOf(start, end));

    private void ApplyToDocument()
    {
        if (unapplied is not { } change)
        {
            return;
        }

        unapplied = null;
        try
        {
            document?.Edit(change.Start, change.OldEnd - change.Start, Text.Characters[change.Start..change.NewEnd].ToString());
        }
        catch (Exception)
        {
            // The text is opened anew, and what that throws is reported.
            document = null;
        }
    }

    private IDocument Open()
    {
        failure?.Throw();
        try
        {
            var opened = language.Open(Text.ToString());
            return opened.Syntax.Text.Length == Text.Length
                ? opened
                : throw new InvalidOperationException("The function given to LanguageServer.For must open the text as it gets it.");
        }
        catch (Exception exception)
        {
            failure = ExceptionDispatchInfo.Capture(exception);
            throw;
        }
    }
}
