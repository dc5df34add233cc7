using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Analysis;

/// <summary>A smallest tree of each nonterminal, by Knuth's generalization of Dijkstra's algorithm.</summary>
internal sealed class SmallestTrees
{
    private readonly Dictionary<Nonterminal, Derivation> trees = [];
    private readonly Dictionary<Nonterminal, Alternative> owners = [];

    public SmallestTrees(DependencyGrammar grammar)
    {
        var lacking = grammar.Alternatives.ToDictionary(alternative => alternative, alternative => alternative.Right.Count);
        var candidates = new PriorityQueue<Derivation>();
        foreach (var leaf in grammar.Alternatives.Where(alternative => alternative.Right.Count == 0))
        {
            Offer(leaf);
        }

        foreach (var tree in candidates.Drain().Where(tree => !trees.ContainsKey(tree.Root.Left)))
        {
            var left = tree.Root.Left;
            trees[left] = tree;
            foreach (var (parent, _) in grammar.UsesOf(left))
            {
                if (!left.IsSymbol && parent.Left != left)
                {
                    owners[left] = parent;
                }

                if (--lacking[parent] == 0)
                {
                    Offer(parent);
                }
            }
        }

        void Offer(Alternative root)
        {
            var tree = Complete(root, null);
            candidates.Add(tree.Size, tree);
        }
    }

    /// <summary>Whether some finite tree uses the alternative.</summary>
    public bool IsLive(Alternative alternative) =>
        alternative.Right.All(trees.ContainsKey) && (alternative.Left.IsSymbol || IsLive(owners[alternative.Left]));

    /// <summary>The tree itself, or, if it is only a list, the smallest node that has that list.</summary>
    public Derivation AsNode(Derivation tree) => owners.TryGetValue(tree.Root.Left, out var owner) ? Complete(owner, tree) : tree;

    private Derivation Complete(Alternative root, Derivation? given) =>
        new(root, [.. root.Right.Select(child => child == given?.Root.Left ? given : trees[child])], new(root.Left.Attributes.Count));
}
