namespace AttributeGrammars.Editors;

/// <summary>The nodes that the user's <c>Symbol</c> functions name.</summary>
/// <param name="language">Has those functions.</param>
/// <param name="knowsAllKinds">Whether the client takes the kinds that came after the protocol's first version.</param>
/// <param name="cancellation">Stops the search.</param>
internal sealed class Outline(Language language, bool knowsAllKinds, CancellationToken cancellation)
{
    public List<DocumentSymbol> Nested(SourceFile file)
    {
        List<DocumentSymbol> top = [];
        Stack<(int End, DocumentSymbol Symbol)> open = [];
        var syntax = file.Syntax;
        foreach (var (node, name, kind) in Entries(file))
        {
            while (open.Count > 0 && (open.Peek().End <= node.Start || open.Count == ProtocolJson.MostNesting))
            {
                open.Pop();
            }

            var (whole, token) = (file.Text.RangeOf(node.Start, node.End), NameIn(node, name, syntax));
            var symbol = new DocumentSymbol(name, kind, whole, token is { } at ? file.Text.RangeOf(at.Start, at.End) : whole, []);
            (open.Count == 0 ? top : open.Peek().Symbol.Children).Add(symbol);
            open.Push((node.End, symbol));
        }

        return top;
    }

    public List<SymbolInformation> Flat(IEnumerable<SourceFile> files, string query) =>
        [.. files.SelectMany(file => Flattened(file, Nested(file), container: null)).Where(each => LooseMatch.Finds(query, each.Name))];

    private static IEnumerable<SymbolInformation> Flattened(SourceFile file, List<DocumentSymbol> symbols, string? container) =>
        symbols.SelectMany(symbol => Flattened(file, symbol.Children, symbol.Name)
            .Prepend(new(symbol.Name, symbol.Kind, new(file.Uri, symbol.Range), container)));

    /// <summary>The name may be a child's, and then stands near the start.</summary>
    private static Lexeme? NameIn(NodeText node, string name, DocumentSyntax syntax)
    {
        const int TokensSearched = 16;
        return Bindings.NameOf(node, syntax) ?? syntax.Lexemes.From(node.Start + 1).Take(TokensSearched)
            .Where(lexeme => lexeme.End <= node.End && syntax.TextOf(lexeme) == name).Cast<Lexeme?>().FirstOrDefault();
    }

    /// <summary>Each before those inside it.</summary>
    private IEnumerable<(NodeText Node, string Name, int Kind)> Entries(SourceFile file)
    {
        List<(NodeText Node, string Name, int Kind)> entries = [];
        foreach (var node in file.Syntax.Nodes.All().Until(cancellation))
        {
            foreach (var (hook, kind) in language.Symbols)
            {
                if (hook.Ask(node.Node) is { } name && !string.IsNullOrWhiteSpace(name))
                {
                    entries.Add((node, name, (int)(knowsAllKinds ? kind : NearestOldKind(kind))));
                    break;
                }
            }
        }

        return entries.OrderBy(entry => entry.Node.Start);
    }

    private static OutlineKind NearestOldKind(OutlineKind kind) => kind switch
    {
        OutlineKind.Object or OutlineKind.Struct or OutlineKind.TypeParameter => OutlineKind.Class,
        OutlineKind.Key or OutlineKind.Event => OutlineKind.Field,
        OutlineKind.Null or OutlineKind.EnumMember => OutlineKind.Constant,
        OutlineKind.Operator => OutlineKind.Function,
        _ => kind,
    };
}
