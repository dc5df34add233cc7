namespace AttributeGrammars.Editors;

/// <summary>
/// The parts of a broken text whose tree is partly the parser's guess: the list items that a repair changed, without the items inside
/// them. What the rules say of those may only follow from the syntax error, so it is left out.
/// </summary>
internal sealed class Guesses(SourceFile file)
{
    private readonly DocumentSyntax syntax = file.Syntax;

    private List<NodeText> ChangedItems => field ??= [.. syntax.Repairs.SelectMany(ItemsChangedAt).OfType<NodeText>()];

    public bool Cover(SourceSpan span)
    {
        var holdsRepair = syntax.Repairs.Exists(repair => span.Length == 0
            ? repair.Start <= span.Start && span.Start <= repair.End
            : span.Start < repair.Start && repair.End < span.End);
        return holdsRepair
            || file.Document.SyntaxErrors.Any(error => error.Expected.Count == 0 && Overlap(error.Span, span))
            || ChangedItems.Exists(item => item.Start <= span.Start && span.End <= item.End && IsInnermost(item, span));
    }

    private static bool Overlap(SourceSpan one, SourceSpan other) => one.Start < other.End && other.Start < one.End;

    private bool IsInnermost(NodeText item, SourceSpan span) => ReferenceEquals(ItemAround(span.Start, span.End)?.Node, item.Node);

    private IEnumerable<NodeText?> ItemsChangedAt(RepairSite repair)
    {
        var (before, after) = (ItemAround(repair.Start - 1, repair.Start), ItemAround(repair.End, repair.End + 1));
        var gap = file.Text.Characters[repair.Start..repair.End];
        var (endsLine, beginsLine) = (gap.TrimStart(" \t") is ['\n' or '\r', ..], gap.TrimEnd(" \t") is [.., '\n' or '\r']);

        // A separator changes neither neighbour, if something else shows that the second begins there.
        if (repair.InsertsOneLiteral && (beginsLine || syntax.Lexemes.At(repair.End)?.Kind == LexemeKind.Keyword))
        {
            return before?.End > repair.End && after?.Start < repair.Start ? [before] : [];
        }

        // Text that was deleted from lines of its own belonged to neither.
        return [endsLine && !gap.IsWhiteSpace() ? null : before, beginsLine ? null : after];
    }

    private NodeText? ItemAround(int start, int end) => start < 0
        ? null
        : syntax.Nodes.Around(start).Where(node => node.End >= end && ListItems.IsItem(node.Node)).Cast<NodeText?>().FirstOrDefault();
}
