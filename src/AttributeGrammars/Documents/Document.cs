using AttributeGrammars.CompilerServices;
using AttributeGrammars.Formatting;

namespace AttributeGrammars;

/// <summary>
/// A text that is being edited, and its tree. After any edits, the tree, its spans and the syntax errors are those that opening the same
/// text would give. The generated <c>Open</c> of an incremental grammar's start symbol makes one.
/// </summary>
/// <remarks>While <see cref="Edit"/> runs, no other thread may use the document or read its nodes.</remarks>
/// <typeparam name="T">The start symbol.</typeparam>
public sealed class Document<T>
    where T : class
{
    private readonly TextBuffer buffer;
    private readonly Func<string, DocumentParser> parserFor;
    private readonly Action<INode> evaluate;
    private readonly CurrentRevision current = new();
    private Revision latest = Revision.None;

    internal Document(string text, Func<string, DocumentParser> parserFor, Action<T> evaluate)
    {
        buffer = new TextBuffer(text ?? throw new ArgumentNullException(nameof(text)));
        (this.parserFor, this.evaluate) = (parserFor, root => evaluate((T)root));
        ChangeTo(Read(new TextChange(Start: 0, OldEnd: 0, text.Length)));
    }

    /// <summary>The text after all the edits so far. The first read after an edit copies it.</summary>
    public string Text => buffer.Whole;

    /// <summary>
    /// The tree of the text, repaired if that has errors. Each edit that changes the text gives a new root, which shares the nodes that
    /// the edit didn't touch with the old one. Attributes are brought up to date when the first is read.
    /// </summary>
    /// <exception cref="SyntaxException">Constructors refuse both the text and the grammar's shortest one.</exception>
    public T Root => (T?)Latest.Root ?? throw new SyntaxException(SyntaxErrors);

    /// <summary>The syntax errors of the text, in source order.</summary>
    public IReadOnlyList<SyntaxError> SyntaxErrors => latest.Errors;

    /// <summary>It holds until the next edit.</summary>
    internal DocumentSyntax Syntax => new(Latest.Passages, Latest.Built, NewParser(), parserFor);

    private ParsedSource Source => new(Text, Latest.Root, SyntaxErrors, Syntax);

    /// <summary>Asking for a node is a read of the newest root, after an older one was read.</summary>
    private Revision Latest
    {
        get
        {
            if (!current.Is(latest) && latest.Root is { } root && !Observations.AreWanted)
            {
                Places.Link(root);
            }

            return latest;
        }
    }

    /// <summary>Replaces a stretch of the text. No rule runs. If a hook or a constructor throws, the document stays as it was.</summary>
    /// <param name="start">The index of the first character to replace.</param>
    /// <param name="length">How many to replace: 0 to insert.</param>
    /// <param name="text">What takes their place: empty to delete.</param>
    /// <exception cref="ArgumentOutOfRangeException">The stretch is not inside the text.</exception>
    public void Edit(int start, int length, string text)
    {
        RequireIndex(start, nameof(start));
        if (length < 0 || length > buffer.Text.Length - start)
        {
            var message = FormattableString.Invariant($"The text has {buffer.Text.Length - start} characters from index {start} on.");
            throw new ArgumentOutOfRangeException(nameof(length), length, message);
        }

        var change = TextChange.Of(buffer.Text, start, length, text ?? throw new ArgumentNullException(nameof(text)));
        if (!change.IsEmpty)
        {
            ChangeTo(Apply(change, text.Substring(change.Start - start, change.NewEnd - change.Start)));
        }
    }

    /// <summary>The innermost parsed node whose text has a character, also in a <see cref="TerminalAttribute"/> part.</summary>
    /// <param name="offset">The index of the character.</param>
    /// <returns>Null before the root's first token, and from the end of its last on.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The index is negative, or greater than the length of the text.</exception>
    public object? NodeAt(int offset)
    {
        RequireIndex(offset, nameof(offset));
        return new NodeFinder(Latest.Passages, Latest.Built).Overlapping(offset, offset + 1).LastOrDefault().Node;
    }

    /// <summary>
    /// The text, laid out as <see cref="Tree.Print"/> would lay out its tree, with all its comments. The document doesn't change.
    /// </summary>
    /// <remarks>Tokens keep their spelling, and lines end as the first does. A text with syntax errors is returned as it is.</remarks>
    /// <param name="width">The number of columns that lines should not exceed. A tab counts as four.</param>
    /// <param name="indent">One level of indentation: spaces or tabs.</param>
    /// <exception cref="ArgumentException">The width is less than 1, or the indentation is empty or has other characters.</exception>
    /// <exception cref="InvalidOperationException">
    /// The grammar doesn't set <see cref="GrammarAttribute.Print"/>, or the new text wouldn't have the same tree and comments.
    /// </exception>
    public string Format(int width = 100, string indent = "    ")
    {
        Require.AtLeastOne(width, nameof(width));
        if ((indent ?? throw new ArgumentNullException(nameof(indent))).Length == 0 || indent.Any(blank => blank is not (' ' or '\t')))
        {
            throw new ArgumentException("One level of indentation must be one or more spaces or tabs.", nameof(indent));
        }

        if (latest.Root is not (null or IPrintable))
        {
            throw new InvalidOperationException("The grammar has no printer to format the text with. Set Print = true in [Grammar].");
        }

        return SyntaxErrors.Count > 0 ? Text : new Formatter(Source, Parse, parserFor, width, indent).Format();

        ParsedSource Parse(string text) => new Document<T>(text, parserFor, root => evaluate((INode)root)).Source;
    }

    private void RequireIndex(int index, string parameter)
    {
        if (index < 0 || index > buffer.Text.Length)
        {
            var message = FormattableString.Invariant($"The text has {buffer.Text.Length} characters.");
            throw new ArgumentOutOfRangeException(parameter, index, message);
        }
    }

    /// <summary>Changes the text and reads it. If that fails, the text is changed back.</summary>
    private Revision Apply(TextChange change, string inserted)
    {
        var removed = buffer.Text.Characters.Substring(change.Start, change.OldEnd - change.Start);
        buffer.Replace(change.Start, removed.Length, inserted);
        try
        {
            return Read(change);
        }
        catch
        {
            buffer.Replace(change.Start, inserted.Length, removed);
            throw;
        }
    }

    private Revision Read(TextChange change) => latest.After(NewParser(), change);

    private DocumentParser NewParser()
    {
        var parser = parserFor(buffer.Text.Characters);
        parser.Serve(buffer);
        return parser;
    }

    private void ChangeTo(Revision revision)
    {
        var given = RootEvaluation.GivenToTop(latest.Root);
        latest = revision;
        current.ChangeTo(revision);
        if (revision.Root is { } root)
        {
            // An old root keeps its own revision alive, but not the document and its text.
            var shared = current;
            Places.Watch(root, () => shared.ChangeTo(revision));
            GivenValues.Await(root, evaluate);
            if (given?.LackedBy(root) is [] && !root.Describe().NeedsNothing)
            {
                // They differ from those of Open after a Reevaluate.
                given.HandTo(root);
            }

            Places.Link(root);
        }
    }
}
