using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Analysis;

/// <summary>
/// Knuth's test: collect the graphs that trees induce on each nonterminal, trying each combination of one graph per child.
/// A graph that is part of one already known adds nothing, so it is dropped. The grammar must have only live alternatives.
/// </summary>
internal sealed class ExactTest
{
    private readonly DependencyGrammar grammar;
    private readonly Relevance relevance;
    private readonly SmallestTrees smallest;
    private readonly Budget budget;
    private readonly bool bySize;
    private readonly PriorityQueue<(Derivation Tree, Derivation? Cyclic)> candidates = new();
    private readonly List<Relation>[] known;
    private readonly Dictionary<Alternative, List<Subtree>[]> choices;

    private ExactTest(DependencyGrammar grammar, Relevance relevance, Budget budget, bool bySize)
    {
        (this.grammar, this.relevance, this.budget, this.bySize) = (grammar, relevance, budget, bySize);
        smallest = new(grammar);
        known = [.. grammar.Nonterminals.Select(_ => new List<Relation>())];
        choices = grammar.Alternatives.ToDictionary(parent => parent, parent => parent.Right.Select(_ => new List<Subtree>()).ToArray());
    }

    /// <summary>
    /// Some tree with a cycle; null if there is none or the budget is spent. Large graphs go first, and only maximal ones stay.
    /// </summary>
    public static Witness? AnyCycle(DependencyGrammar grammar, Relevance relevance, Budget budget) =>
        new ExactTest(grammar, relevance, budget, bySize: false).Search();

    /// <summary>A smallest tree with a cycle. Small trees go first, and their graphs stay, so this costs more.</summary>
    public static Witness? SmallestCycle(DependencyGrammar grammar, Relevance relevance, Budget budget) =>
        new ExactTest(grammar, relevance, budget, bySize: true).Search();

    private Witness? Search()
    {
        foreach (var leaf in grammar.Alternatives.Where(alternative => alternative.Right.Count == 0))
        {
            Combine(leaf, []);
        }

        foreach (var (tree, cyclic) in candidates.Drain())
        {
            // Once the budget is spent, a smaller tree may have been missed.
            if (cyclic is not null)
            {
                return new(tree, cyclic) { IsSmallest = bySize && !budget.IsSpent };
            }

            if (!budget.IsSpent && !IsKnown(tree))
            {
                Learn(tree);
            }
        }

        return null;
    }

    private bool IsKnown(Derivation tree)
    {
        var graphs = known[tree.Root.Left.Number];
        budget.Spend(1 + (graphs.Count * (1 + (tree.Induced.Size / 8))));
        return graphs.Covers(tree.Induced);
    }

    private void Learn(Derivation tree)
    {
        known[tree.Root.Left.Number].KeepMaximal(tree.Induced);
        foreach (var (parent, position) in grammar.UsesOf(tree.Root.Left))
        {
            var choice = new Subtree(tree.Induced.Intersect(relevance.At(parent, position)), tree);
            var rivals = choices[parent][position - 1];
            if (budget.Spend(1 + rivals.Count + parent.Right.Count) && !rivals.Exists(rival => rival.Graph.Includes(choice.Graph)))
            {
                rivals.RemoveAll(rival => (!bySize || rival.Tree.Size == tree.Size) && choice.Graph.Includes(rival.Graph));
                rivals.Add(choice);
                Combine(parent, [.. choices[parent].Select(others => others == rivals ? [choice] : others)]);
            }
        }
    }

    private void Combine(Alternative root, IReadOnlyList<IReadOnlyList<Subtree>> children)
    {
        const int Overhead = 100;
        foreach (var chosen in Combinations.Of(children))
        {
            var graph = root.Paste(position => chosen[position - 1].Graph);
            var induced = root.Induce(graph).Intersect(relevance.Of(root.Left));
            var tree = new Derivation(root, [.. chosen.Select(choice => choice.Tree)], induced);
            if (graph.HasCycle)
            {
                var node = smallest.AsNode(tree);
                candidates.Add(bySize ? node.Size : long.MinValue, (node, tree));
            }
            else if (!IsKnown(tree))
            {
                candidates.Add(bySize ? tree.Size : -tree.Induced.Count, (tree, null));
            }

            if (!budget.Spend(Overhead + graph.Cost) || (graph.HasCycle && !bySize))
            {
                return;
            }
        }
    }

    /// <summary>A subtree for one child, with those of its edges that matter there.</summary>
    private sealed record Subtree(Relation Graph, Derivation Tree);
}

/// <summary>A tree with a cycle.</summary>
/// <param name="Cyclic">Where the cycle closes: the tree itself, or one of its root's lists.</param>
internal sealed record Witness(Derivation Tree, Derivation Cyclic)
{
    public bool IsSmallest { get; init; }
}
