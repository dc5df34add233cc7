using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Tree;

namespace AttributeGrammars.Generator.Emitting.Formulas;

/// <summary>Where one evaluator finds what the formulas of a production read.</summary>
internal abstract class ValueLocator
{
    /// <summary>The position of the list element that is being defined.</summary>
    public abstract Expression Index { get; }

    /// <summary>An absent child's bag is empty, and a list's is that of all its elements.</summary>
    public abstract Expression ValueOf(Occurrence occurrence);

    /// <summary>The value in an optional child or in a list's last element, if there is one.</summary>
    public abstract Expression ValueOfLast(Occurrence last, Expression otherwise);

    /// <summary>The element that a chain's step starts from. Null where the element being defined is sure to be the first.</summary>
    public abstract Neighbour? NeighbourIn(Equation chain);

    public virtual Expression ValueOf(Member terminal, Alias? alias) => new Text(alias?.Access ?? terminal.Access!);

    /// <summary>The bag of what the tree contributes to this node's collection. Lowering allows that only on demand.</summary>
    public virtual Expression ItemsAddressedTo(Declared collection) =>
        throw new NotSupportedException($"{collection} needs a linked tree.");

    /// <summary>The call of a rule's function.</summary>
    /// <param name="valueOf">Gives the value of one of its inputs.</param>
    /// <param name="neighbour">Set for a chain's step.</param>
    public virtual Expression Invoke(Call call, Func<Argument, Expression> valueOf, Neighbour? neighbour) =>
        $"{call.Function.Name}({call.Arguments.Select(valueOf)})";
}

/// <param name="IsMissing">Whether the chain starts at the element being defined.</param>
/// <param name="Node">Null where there is no tree.</param>
internal sealed record Neighbour(Expression IsMissing, Expression? Node, Func<Occurrence, Expression> ValueOf);
