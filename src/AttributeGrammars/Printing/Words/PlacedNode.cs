using System.Collections;
using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Printing;

/// <summary>A node at one place in the printed text, or a pair of brackets that the printer has added.</summary>
internal sealed class PlacedNode
{
    private const int LongestPath = 8;

    /// <summary>For added brackets, the node inside them.</summary>
    public required object Node { get; init; }

    public required PrintProduction Production { get; init; }

    public required object?[] Arguments { get; init; }

    public PlacedNode? Parent { get; set; }

    /// <summary>The parameter of the parent that holds it.</summary>
    public Parameter? Place { get; set; }

    /// <summary>Its index, if that is a list.</summary>
    public int Index { get; set; }

    public bool IsAdded { get; init; }

    /// <summary>The number of the place in the user's tree. It is the same whichever brackets are added.</summary>
    public int Ordinal { get; init; }

    /// <summary>How many of the user's nodes are above it.</summary>
    public int Depth { get; init; }

    /// <summary>The nearest node above whose depth is a power of two. Any cycle soon leads back to it (Brent).</summary>
    public object? Landmark { get; init; }

    /// <summary>The child, of a production that has begun further left, whose text starts with this node's.</summary>
    public Parameter? Starts { get; set; }

    /// <summary>The nearest node above whose text starts with this one's, and that could have brackets.</summary>
    public PlacedNode? EnclosableFromStart { get; set; }

    /// <summary>The nearest node above whose text ends with this one's, and that could have brackets.</summary>
    public PlacedNode? EnclosableFromEnd { get; set; }

    /// <summary>The bracket production that fits around it here.</summary>
    public PrintProduction? Bracket { get; set; }

    /// <summary>Whether it or a node above skips no line break between its parts, as an interpolated string doesn't.</summary>
    public bool KeepsToLine { get; set; }

    /// <summary>How many words follow its last, the end of the text included.</summary>
    public int WordsAfter { get; set; }

    public int WordCount { get; set; }

    /// <summary>What a node holds for each parameter, with each list as an array.</summary>
    public static object?[] ArgumentsOf(object node, PrintProduction production)
    {
        var arguments = ((IPrintable)node).Arguments();
        foreach (var parameter in production.Parameters)
        {
            if (parameter.IsList && arguments[parameter.Number] is IEnumerable items and not object?[])
            {
                arguments[parameter.Number] = items.Cast<object?>().ToArray();
            }
        }

        return arguments;
    }

    /// <summary>The exception for a node that can't be printed.</summary>
    /// <param name="node">The node.</param>
    /// <param name="parent">The node that holds it.</param>
    /// <param name="place">The parameter that it is held in.</param>
    /// <param name="index">Its index, if that is a list.</param>
    /// <param name="reason">A clause that says why.</param>
    public static ArgumentException Refusal(object node, PlacedNode? parent, Parameter? place, int index, string reason)
    {
        var labels = new Stack<string>();
        while (parent is not null && labels.Count < LongestPath)
        {
            if (!parent.IsAdded)
            {
                labels.Push(place!.NameAt(index));
            }

            (place, index) = (parent.Place, parent.Index);
            parent = parent.Parent;
        }

        var path = labels.Count == 0 ? "" : $" at {(parent is null ? "" : "…")}{string.Join(".", labels)}";
        return new($"The {Failures.NameOf(node)}{path} can't be printed, because {reason}.", nameof(node));
    }

    public ArgumentException Refusal(string reason) => Refusal(Node, Parent, Place, Index, reason);
}
