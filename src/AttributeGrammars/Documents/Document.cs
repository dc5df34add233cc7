using AttributeGrammars.CompilerServices;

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
    private readonly Func<string, DocumentParser> parserFor;
    private readonly Action<INode> evaluate;
    private readonly CurrentRevision current = new();
    private Revision latest = Revision.None;

    internal Document(string text, Func<string, DocumentParser> parserFor, Action<T> evaluate)
    {
        (Text, this.parserFor, this.evaluate) = ("", parserFor, root => evaluate((T)root));
        ChangeTo(text ?? throw new ArgumentNullException(nameof(text)), new TextChange(Start: 0, OldEnd: 0, text.Length));
    }

    /// <summary>The text after all the edits so far.</summary>
    public string Text { get; private set; }

    /// <summary>
    /// The tree of the text, repaired if that has errors. Each edit that changes the text gives a new root, which shares the nodes that
    /// the edit didn't touch with the old one. Attributes are brought up to date when the first is read.
    /// </summary>
    /// <exception cref="SyntaxException">Constructors refuse both the text and the grammar's shortest one.</exception>
    public T Root => (T?)Latest.Root ?? throw new SyntaxException(SyntaxErrors);

    /// <summary>The syntax errors of the text, in source order.</summary>
    public IReadOnlyList<SyntaxError> SyntaxErrors => latest.Errors;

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
        if (length < 0 || length > Text.Length - start)
        {
            var message = FormattableString.Invariant($"The text has {Text.Length - start} characters from index {start} on.");
            throw new ArgumentOutOfRangeException(nameof(length), length, message);
        }

        var change = TextChange.Of(Text, start, length, text ?? throw new ArgumentNullException(nameof(text)));
        if (!change.IsEmpty)
        {
#if NET
            ChangeTo(string.Concat(Text.AsSpan(0, start), text, Text.AsSpan(start + length)), change);
#else
            ChangeTo(Text.Remove(start, length).Insert(start, text), change);
#endif
        }
    }

    /// <summary>The innermost parsed node whose text has a character, also in a <see cref="TerminalAttribute"/> part.</summary>
    /// <param name="offset">The index of the character.</param>
    /// <returns>Null before the root's first token, and from the end of its last on.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The index is negative, or greater than the length of the text.</exception>
    public object? NodeAt(int offset)
    {
        RequireIndex(offset, nameof(offset));
        return Latest.NodeAt(offset);
    }

    private void RequireIndex(int index, string parameter)
    {
        if (index < 0 || index > Text.Length)
        {
            throw new ArgumentOutOfRangeException(parameter, index, FormattableString.Invariant($"The text has {Text.Length} characters."));
        }
    }

    private void ChangeTo(string text, TextChange change)
    {
        var revision = latest.After(parserFor(text), change);
        (Text, latest) = (text, revision);
        current.ChangeTo(revision);
        if (revision.Root is { } root)
        {
            // An old root keeps its own revision alive, but not the document and its text.
            var shared = current;
            Places.Watch(root, () => shared.ChangeTo(revision));
            GivenValues.Await(root, evaluate);
            Places.Link(root);
        }
    }
}
