using System.Collections.Immutable;
using AttributeGrammars;

// Attributes that build a syntax tree, and a DAG in which equal subexpressions are one node.
namespace Textbook.SyntaxTrees;

internal static class Example
{
    public static void Run()
    {
        var formula = Formula.Parse("a + a * (b - c) + (b - c) * d");
        Console.WriteLine($"The tree {formula.Tree} is a DAG of {formula.Dag.Count} nodes");
    }
}

internal sealed record TreeNode(string Label, TreeNode? Left = null, TreeNode? Right = null)
{
    public override string ToString() => Left is null ? Label : $"({Label} {Left} {Right})";
}

/// <summary>Numbers each distinct node: a label and the numbers of its operands.</summary>
internal sealed record Dag(ImmutableDictionary<(string Label, int Left, int Right), int> Numbers, int Root)
{
    public static Dag Empty { get; } = new(ImmutableDictionary<(string, int, int), int>.Empty, 0);

    public int Count => Numbers.Count;

    public Dag With(string label, int left = 0, int right = 0) => Numbers.TryGetValue((label, left, right), out var known)
        ? this with { Root = known }
        : new(Numbers.Add((label, left, right), Count + 1), Count + 1);
}

[Production("Body"), Grammar]
internal sealed partial record Formula(Expr Body)
{
    [Synthesized(Copy = true)] public partial TreeNode Tree { get; }

    [Synthesized(Copy = true)] public partial Dag Dag { get; }

    void Semantics(Rules r) => r.Define(Body.Before, () => Dag.Empty);
}

[Nonterminal]
internal abstract partial record Expr
{
    [Synthesized(Copy = true)] public partial TreeNode Tree { get; }

    [Inherited(Chain = nameof(Dag))] public partial Dag Before { get; }

    [Synthesized] public partial Dag Dag { get; }
}

[Nonterminal]
internal abstract partial record Operation(Expr Left, string Operator, Expr Right) : Expr
{
    void Semantics(Rules r)
    {
        r.Define(Tree, () => new TreeNode(Operator, Left.Tree, Right.Tree));
        r.Define(Dag, () => Right.Dag.With(Operator, Left.Dag.Root, Right.Dag.Root));
    }
}

[Production("Left Operator Right", Precedence = 1)]
internal sealed partial record Sum(Expr Left, [Token("[-+]")] string Operator, Expr Right) : Operation(Left, Operator, Right);

[Production("Left '*' Right", Precedence = 2)]
internal sealed partial record Product(Expr Left, Expr Right) : Operation(Left, "*", Right);

[Production("'(' Inner ')'")]
internal sealed partial record Parenthesized(Expr Inner) : Expr;

[Production("Name")]
internal sealed partial record Variable([Token("[a-z]+")] string Name) : Expr
{
    void Semantics(Rules r)
    {
        r.Define(Tree, () => new TreeNode(Name));
        r.Define(Dag, () => Before.With(Name));
    }
}
