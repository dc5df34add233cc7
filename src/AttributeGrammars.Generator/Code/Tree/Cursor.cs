using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Generator.Code.Tree;

/// <summary>A position in a list of children.</summary>
internal sealed record Cursor(Expression List, Expression Count, Expression Index, Expression Element)
{
    public static Expression CountOf(Expression list, Holder holder) =>
        $"{list}.{(holder is Holder.Array or Holder.ImmutableArray ? "Length" : "Count")}";

    /// <summary>The position with this index, where no local holds the element.</summary>
    public static Cursor At(Expression list, Expression count, Expression index) => new(list, count, index, $"{list}[{index}]");

    public static Cursor AtLast(Expression list, Expression count) => At(list, count, $"{count} - 1");

    /// <summary>Whether a chain in that direction starts here.</summary>
    public Expression IsAtStart(bool isBackward) => isBackward ? $"{Index} == {Count} - 1" : (Expression)$"{Index} == 0";

    /// <summary>Where a chain in that direction comes from.</summary>
    public Cursor Neighbour(bool isBackward) => At(List, Count, $"{Index} {(isBackward ? "+" : "-")} 1");

    /// <summary>The header of a loop from the last element to the first.</summary>
    public Expression Backward => $"for (var {Index} = {Count} - 1; {Index} >= 0; {Index}--)";

    /// <summary>The header of a loop over a range.</summary>
    public Expression Forward(Expression from, Expression to) => $"for (var {Index} = {from}; {Index} < {to}; {Index}++)";
}
