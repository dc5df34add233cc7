using AttributeGrammars.Printing;

namespace AttributeGrammars;

public static partial class Tree
{
    /// <summary>Writes a tree as text that parses back to it. Its grammar must set <see cref="GrammarAttribute.Print"/>.</summary>
    /// <remarks>
    /// Where precedence needs brackets, it puts in the grammar's own bracket production. Brackets that are in the tree stay.
    /// It evaluates nothing, and needs no deep call stack. Lines end with a line feed alone.
    /// </remarks>
    /// <param name="node">Any node. The text of a start symbol's node is checked by parsing it.</param>
    /// <param name="width">The number of characters that lines should not exceed.</param>
    /// <exception cref="ArgumentException">
    /// The grammar doesn't set the option, <paramref name="width"/> is less than 1, or a node has no syntax string or no text that
    /// would parse back to it. The message names that node.
    /// </exception>
    public static string Print(object node, int width = 100) =>
        TreePrinter.Print(Require.Node(node), Require.AtLeastOne(width, nameof(width)));
}
