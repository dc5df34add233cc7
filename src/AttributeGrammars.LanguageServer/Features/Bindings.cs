namespace AttributeGrammars.Editors;

/// <summary>Which declaration each use means, by the user's <c>Definition</c> functions.</summary>
internal sealed class Bindings(Language language)
{
    private const int HighlightAsText = 1;

    /// <summary>A node's own name, else its text if that is one token.</summary>
    public static Lexeme? NameOf(NodeText node, DocumentSyntax syntax)
    {
        var token = syntax.Lexemes.At(node.NameStart ?? node.Start);
        return node.NameStart is not null || token?.End == node.End ? token : null;
    }

    public List<Location> DefinitionAt(Caret caret) =>
        DeclarationAt(caret) is { } declaration && caret.Project.Find(declaration) is var (file, node) ? [LocationOf(file, node)] : [];

    public List<Location> ReferencesAt(Caret caret, bool withDeclaration, CancellationToken cancellation) =>
    [
        .. Mentions(caret, caret.Project.Files, withDeclaration, cancellation).Select(each => LocationOf(each.File, each.Node)).Distinct(),
    ];

    public List<DocumentHighlight> HighlightsAt(Caret caret, CancellationToken cancellation) =>
    [
        .. Mentions(caret, [caret.File], withDeclaration: true, cancellation)
            .Select(each => new DocumentHighlight(LocationOf(each.File, each.Node).Range, HighlightAsText)).Distinct(),
    ];

    /// <summary>What the use at a caret means, else the node that is named there, which may be a declaration.</summary>
    public object? DeclarationAt(Caret caret)
    {
        object? named = null;
        foreach (var node in caret.Nodes.TakeWhile(node => node.NameStart is null || node.NameStart == caret.Lexeme!.Value.Start))
        {
            // A use that means nothing doesn't stand for one around it.
            var declaration = DeclarationOf(node.Node);
            if (declaration is not null || (node.NameStart is not null && IsUse(node.Node)))
            {
                return declaration;
            }

            named ??= node.NameStart is not null && caret.Lexeme is { Kind: LexemeKind.Name } ? node.Node : null;
        }

        return named;
    }

    /// <summary>The nodes of some files that are or mean the declaration at a caret, in source order.</summary>
    public IEnumerable<(SourceFile File, NodeText Node)> Mentions(
        Caret caret, IEnumerable<SourceFile> files, bool withDeclaration, CancellationToken cancellation)
    {
        return DeclarationAt(caret) is not { } declaration ? [] :
            from file in files
            from node in AllNodes(file, cancellation).Where(Counts).OrderBy(node => node.NameStart ?? node.Start)
            select (file, node);

        bool Counts(NodeText node) =>
            ReferenceEquals(node.Node, declaration) ? withDeclaration : ReferenceEquals(DeclarationOf(node.Node), declaration);
    }

    /// <summary>For each node of a project in turn, the number of the node that it means: -1 for none, and -2 for one elsewhere.</summary>
    public List<int> Meanings(Project project, CancellationToken cancellation)
    {
        List<object> nodes = [.. project.Files.SelectMany(file => AllNodes(file, cancellation)).Select(node => node.Node)];
        var meant = nodes.ConvertAll(DeclarationOf);
        var numbers = meant.OfType<object>().Distinct(NodeIdentity.Instance).ToDictionary(node => node, _ => -2, NodeIdentity.Instance);
        foreach (var (number, node) in nodes.Index().Where(each => numbers.ContainsKey(each.Item)))
        {
            numbers[node] = number;
        }

        return meant.ConvertAll(declaration => declaration is null ? -1 : numbers[declaration]);
    }

    private static IEnumerable<NodeText> AllNodes(SourceFile file, CancellationToken cancellation) =>
        file.RootIfAny is null ? [] : file.Syntax.Nodes.All().Until(cancellation);

    private static Location LocationOf(SourceFile file, NodeText node) =>
        NameOf(node, file.Syntax) is { } name ? file.LocationOf(name.Start, name.End) : file.LocationOf(node.Start, node.End);

    private bool IsUse(object node) => language.Definitions.Any(hook => hook.Takes(node));

    private object? DeclarationOf(object node)
    {
        foreach (var hook in language.Definitions)
        {
            if (hook.Ask(node) is { } declaration)
            {
                return NodeFinder.OriginalOf(declaration);
            }
        }

        return null;
    }
}
