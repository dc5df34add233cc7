using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Printing;

/// <summary>Prints a tree. The text of a start symbol's node is parsed back, and gets more brackets if that shows a need.</summary>
internal sealed class TreePrinter(PrintGrammar grammar, object root, int width)
{
    /// <summary>Each attempt prints and parses all of the tree, so their number is bounded.</summary>
    private const int MostAttempts = 32;
    private const int MostSuspectsBelow = 8;
    private const int MostSuspectsAbove = 4;

    private readonly PrintHooks hooks = grammar.NewHooks();

    /// <exception cref="ArgumentException">No text was found that is read back as the tree.</exception>
    public static string Print(object node, int width)
    {
        if (node is not IPrintable printable)
        {
            throw PlacedNode.Refusal(node, null, null, 0, "its grammar has no printer. Set Print = true in [Grammar]");
        }

        var grammar = printable.Grammar() ?? throw PlacedNode.Refusal(node, null, null, 0, WordLister.NoSyntax);
        return new TreePrinter(grammar, node, width).Print();
    }

    /// <summary>The nodes whose brackets might mend a fault, likeliest first.</summary>
    private static Queue<int> Suspects(Printout printout, PlacedNode fault)
    {
        List<PlacedNode> above = [];
        for (var node = fault; node is not null && above.Count < MostSuspectsAbove; node = node.Parent)
        {
            above.AddRange(node.Bracket is null ? [] : [node]);
        }

        var below = printout.Nodes.SkipWhile(node => node != fault).Skip(1)
            .TakeWhile(node => node.WordsAfter < fault.WordsAfter + fault.WordCount)
            .Where(node => node.Bracket is not null)
            .OrderBy(node => node.WordCount < 2).ThenBy(node => node.Depth).Take(MostSuspectsBelow);
        return new(below.Concat(above).OrderBy(node => node.WordCount < 2).Select(node => node.Ordinal));
    }

    private string Print()
    {
        if (grammar.ProductionOf(root)?.StandsFor(symbol: 0) != true)
        {
            var part = PrintWith([], Caution.AfterTokens);
            return part.Flaw() is { } flaw ? throw flaw : part.Text;
        }

        var printout = PrintWith([]);
        return DifferenceIn(printout) is var (node, reason)
            ? WithCautiousGaps() ?? Mended(printout, node) ?? throw printout.Flaw() ?? node.Refusal(reason)
            : printout.Text;
    }

    private string? WithCautiousGaps()
    {
        var printout = grammar.Lexicon.IsContextual ? PrintWith([], Caution.Everywhere) : null;
        return printout is not null && DifferenceIn(printout) is null ? printout.Text : null;
    }

    /// <summary>Tries brackets near a fault, and keeps those that move it. Null if the fault stays.</summary>
    private string? Mended(Printout printout, PlacedNode fault)
    {
        List<int> enclosed = [];
        var suspects = Suspects(printout, fault);
        for (var attempts = 0; attempts < MostAttempts && suspects.Count > 0; attempts++)
        {
            var suspect = suspects.Dequeue();
            printout = PrintWith([.. enclosed, suspect]);
            if (DifferenceIn(printout) is not var (next, _))
            {
                return WithoutNeedless([.. enclosed, suspect], printout.Text);
            }

            if (next.Ordinal != fault.Ordinal && next.Ordinal != suspect)
            {
                enclosed.Add(suspect);
                (fault, suspects) = (next, Suspects(printout, next));
            }
        }

        return null;
    }

    /// <summary>The last pair mended the text, but may have made earlier ones needless.</summary>
    private string WithoutNeedless(List<int> enclosed, string text)
    {
        for (var i = enclosed.Count - 2; i >= 0; i--)
        {
            var printout = PrintWith([.. enclosed.Where(ordinal => ordinal != enclosed[i])]);
            if (DifferenceIn(printout) is null)
            {
                enclosed.RemoveAt(i);
                text = printout.Text;
            }
        }

        return text;
    }

    private Printout PrintWith(List<int> enclosed, Caution caution = Caution.None) => new(grammar, hooks, root, width, enclosed, caution);

    private (PlacedNode Node, string Reason)? DifferenceIn(Printout printout) => new ReadBack(grammar, hooks).Difference(printout);
}
