namespace AttributeGrammars.Core.Analysis;

/// <summary>A tree of a dependency grammar. Subtrees are shared, so it may be far larger than the memory it takes.</summary>
/// <param name="induced">Edges that it induces on its root: at least those that matter.</param>
internal sealed class Derivation(Alternative root, IReadOnlyList<Derivation> children, Relation induced)
{
    private const long Huge = 1L << 40;

    public Alternative Root => root;

    public IReadOnlyList<Derivation> Children => children;

    public Relation Induced => induced;

    /// <summary>The number of nodes. The suffixes of a list are none.</summary>
    public long Size { get; } = Math.Min(Huge, children.Sum(child => child.Size) + (root.Left.IsSymbol ? 1 : 0));

    public Digraph Graph() => root.Paste(position => children[position - 1].Induced);
}
