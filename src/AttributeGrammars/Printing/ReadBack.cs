using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Printing;

/// <summary>Parses a printed text, and compares the tree with the one that was printed. It needs no call stack.</summary>
/// <param name="grammar">The syntax.</param>
/// <param name="hooks">Its hooks.</param>
/// <param name="comparesValues">False if the values of tokens are known to be the same.</param>
internal sealed class ReadBack(PrintGrammar grammar, PrintHooks hooks, bool comparesValues = true)
{
    private readonly TokenSpeller speller = new(grammar.Lexicon, hooks);

    /// <summary>A node that isn't read back, with a clause that says how. Null if all are.</summary>
    public (PlacedNode Node, string Reason)? Difference(Printout printout)
    {
        if (hooks.Parse(printout.Text, out var errors) is not { } root)
        {
            return (printout.NodeAround(errors[0].Span), $"the parser refuses its text: {errors[0].Message.TrimEnd('.')}");
        }

        return Difference(printout.Nodes, root);
    }

    /// <summary>The same for a text that is already parsed.</summary>
    public (PlacedNode Node, string Reason)? Difference(List<PlacedNode> nodes, object root)
    {
        // The nodes come depth first, so a node's parent is always on this stack.
        var above = new Stack<(PlacedNode Printed, object?[] Read)>();
        foreach (var printed in nodes)
        {
            while (above.Count > 0 && above.Peek().Printed != printed.Parent)
            {
                above.Pop();
            }

            var held = above.Count == 0 ? root : above.Peek().Read[printed.Place!.Number]!;
            var read = printed.Place is { IsList: true } ? ((object[])held)[printed.Index] : held;
            if (grammar.ProductionOf(read) != printed.Production)
            {
                return (printed, $"its text is read as another kind of node, {Failures.NameOf(read)}");
            }

            var arguments = PlacedNode.ArgumentsOf(read, printed.Production);
            foreach (var parameter in printed.Production.Written)
            {
                if (!AreAlike(parameter, printed.Arguments[parameter.Number], arguments[parameter.Number]))
                {
                    return (printed, $"its text is read back with another {parameter.Name}");
                }
            }

            above.Push((printed, arguments));
        }

        return null;
    }

    private bool AreAlike(Parameter parameter, object? printed, object? read)
    {
        if (!parameter.IsList)
        {
            return AreAlikeItems(parameter, printed, read);
        }

        var (printedItems, readItems) = ((object?[]?)printed ?? [], (object?[]?)read ?? []);
        var same = 0;
        while (same < printedItems.Length && same < readItems.Length && AreAlikeItems(parameter, printedItems[same], readItems[same]))
        {
            same++;
        }

        return same == printedItems.Length && same == readItems.Length;
    }

    /// <summary>Children are compared when their turn comes.</summary>
    private bool AreAlikeItems(Parameter parameter, object? printed, object? read) =>
        parameter.IsChild ? (printed is null) == (read is null) : !comparesValues || speller.AreAlike(parameter, printed, read);
}
