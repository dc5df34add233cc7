namespace AttributeGrammars.CompilerServices;

/// <summary>One text of a document, and all that was made of it. It shares most with the one before, and never changes.</summary>
/// <param name="passages">The passages of the text.</param>
/// <param name="built">What each of them made.</param>
internal sealed class Revision(PassageList passages, BuiltPassage[] built)
{
    /// <summary>For the pacer, which goes by the length of a text. A long comment makes no nodes.</summary>
    private const int CharactersPerToken = 4;

    /// <summary>What a document has before its first text.</summary>
    public static Revision None { get; } = new(PassageList.Empty, []);

    public PassageList Passages => passages;

    public BuiltPassage[] Built => built;

    /// <summary>Null if constructors refuse even the grammar's shortest text.</summary>
    public IIncrementalNode? Root { get; private init; }

    /// <summary>In source order. Those at one place are in the order in which <c>TryParse</c> has them.</summary>
    public IReadOnlyList<SyntaxError> Errors => field ??= FindErrors();

    /// <summary>Whether some constructor has read a span. A node may then depend on where it stands, so none is kept.</summary>
    private bool ConstructorsReadSpans { get; init; }

    /// <summary>The revision of another text. This one stays as it is, also if the user's code throws.</summary>
    /// <param name="parser">That text and its grammar.</param>
    /// <param name="change">How it differs.</param>
    public Revision After(DocumentParser parser, TextChange change)
    {
        var reading = new Rereading(parser, parser, passages, change);
        parser.Passages = reading.Run();
        using var pacer = new ParsePacer((int)Math.Min((long)reading.TokensRead * CharactersPerToken, int.MaxValue));
        var keeping = ConstructorsReadSpans ? null : SpanReads.UnlessAny(BuildKeepingNodes);
        var made = keeping ?? new Rebuilding(parser, oldNodes: null).Run(_ => null);
        parser.Making = null;
        var root = made[^1].Nodes[^1].Node.Value ?? parser.BuildShortest();
        return new Revision(parser.Passages, made) { Root = (IIncrementalNode?)root, ConstructorsReadSpans = keeping is null };

        BuiltPassage[] BuildKeepingNodes() => new Rebuilding(parser, new OldNodes(passages, built, change))
            .Run(number => reading.OldNumbers[number] is not Rereading.IsNew and var old ? built[old] : null);
    }

    private SyntaxError[] FindErrors()
    {
        List<(int Kind, SyntaxError Error)> found = [];
        for (var number = 0; number < built.Length; number++)
        {
            var start = passages.StartOf(number);
            Add(kind: 0, passages[number].Errors, start);
            Add(kind: 1, passages[number].Ambiguities, start);
            Add(kind: 2, built[number].Errors, start - built[number].Start);
        }

        return [.. found.OrderBy(each => each.Error.Span.Start).ThenBy(each => each.Kind).Select(each => each.Error)];

        void Add(int kind, SyntaxError[] errors, int shift)
        {
            foreach (var error in errors)
            {
                found.Add((kind, error with { Span = passages.PointAt(error.Span.Start + shift).SpanOf(error.Span.Length) }));
            }
        }
    }
}
