using AttributeGrammars.CompilerServices;

namespace AttributeGrammars;

// Ways to make a tree from another. Each shares every untouched subtree, and none needs a deep call stack.
public static partial class Tree
{
    /// <summary>Gives a tree in which another node stands in the place of one. Only the nodes above that place are copied.</summary>
    /// <remarks>The new root takes over the inherited values of the old one, and is evaluated when it is first read.</remarks>
    /// <typeparam name="TRoot">The type of both roots.</typeparam>
    /// <param name="root">The root.</param>
    /// <param name="node">The node to replace, which is found by identity. It may be the root, but can't lie in a computed child.</param>
    /// <param name="replacement">What is to stand there.</param>
    /// <returns>The new root, or the same one if nothing has changed.</returns>
    /// <exception cref="ArgumentException">
    /// <paramref name="node"/> is not in the tree, or <paramref name="replacement"/> doesn't fit its place.
    /// </exception>
    public static TRoot Replace<TRoot>(TRoot root, object node, object replacement)
        where TRoot : class
    {
        var (top, wanted, newNode) = (Require.Node(root), Require.Node(node), Require.Node(replacement));
        var result = (top, wanted) is (IIncrementalNode linked, IIncrementalNode inner) && !Observations.AreWanted
            ? PathRewriter.TryReplace(linked, inner, newNode, nameof(replacement))
            : null;
        var isFound = result is not null;
        result ??= new TreeRewriter(ReplacementOf, nameof(replacement)).Rewrite(top);
        if (!isFound)
        {
            throw new ArgumentException(
                $"This {Failures.NameOf(node)} is not in the tree. Nodes are found by identity, and not in computed children.",
                nameof(node));
        }

        var newRoot = AsRoot<TRoot>(result, nameof(replacement));
        RootEvaluation.HandOver(top, result);
        return newRoot;

        INode? ReplacementOf(ChildEntry entry)
        {
            var isWanted = ReferenceEquals(entry.Node, wanted);
            isFound |= isWanted;
            return isWanted ? newNode : null;
        }
    }

    /// <summary>Gives a tree in which a rule has replaced some nodes.</summary>
    /// <remarks>The new root takes over the inherited values of the old one, and is evaluated when it is first read.</remarks>
    /// <typeparam name="TRoot">The type of both roots.</typeparam>
    /// <typeparam name="TNode">The type of the nodes that the rule is offered.</typeparam>
    /// <param name="root">The root.</param>
    /// <param name="rule">
    /// Gets each such node, from the top, and may read its attributes. Another node that it returns is put in, and is not entered.
    /// Null or the node itself means no change.
    /// </param>
    /// <returns>The new root, or the same one if nothing has changed.</returns>
    /// <exception cref="ArgumentException">What the rule returns doesn't fit its place.</exception>
    public static TRoot Rewrite<TRoot, TNode>(TRoot root, Func<TNode, object?> rule)
        where TRoot : class
        where TNode : class => RewriteOnce(root, rule).Root;

    /// <summary>Rewrites a tree as <see cref="Rewrite"/> does and evaluates it, again and again, until nothing changes.</summary>
    /// <typeparam name="TRoot">The type of all the roots.</typeparam>
    /// <typeparam name="TNode">The type of the nodes that the rule is offered.</typeparam>
    /// <param name="root">The root.</param>
    /// <param name="rule">As for <see cref="Rewrite"/>.</param>
    /// <param name="maxRounds">How many rounds may change the tree.</param>
    /// <returns>The last root, or the same one if nothing has changed.</returns>
    /// <exception cref="ArgumentException">
    /// What the rule returns doesn't fit its place, or <paramref name="maxRounds"/> is less than 1.
    /// </exception>
    /// <exception cref="EvaluationException">
    /// The tree changes in more rounds than that, or an inherited value that it needs is not stored in its root.
    /// </exception>
    public static TRoot RewriteAll<TRoot, TNode>(TRoot root, Func<TNode, object?> rule, int maxRounds = 10_000)
        where TRoot : class
        where TNode : class
    {
        Require.AtLeastOne(maxRounds, nameof(maxRounds));
        for (var rounds = 0L; rounds <= maxRounds; rounds++)
        {
            var (next, lacking) = RewriteOnce(root, rule);
            if (ReferenceEquals(next, root))
            {
                return root;
            }

            root = lacking.Count == 0 ? next : throw RootEvaluation.NotStored((INode)root, lacking);
        }

        throw new EvaluationException(
            root,
            FormattableString.Invariant($"The tree still changes after {maxRounds} rounds, so the rewriting seems never to end. ")
            + "Let the rule return null for a node that it has nothing to do for, or raise maxRounds.");
    }

    private static (TRoot Root, List<string> Lacking) RewriteOnce<TRoot, TNode>(TRoot root, Func<TNode, object?> rule)
        where TRoot : class
        where TNode : class
    {
        var top = Require.Node(root);
        _ = rule ?? throw new ArgumentNullException(nameof(rule));
        RootEvaluation.Ensure(top);
        var result = new TreeRewriter(ReplacementOf, nameof(rule)) { RememberedSize = 1 }.Rewrite(top);
        return (AsRoot<TRoot>(result, nameof(rule)), RootEvaluation.HandOver(top, result));

        INode? ReplacementOf(ChildEntry entry)
        {
            if (entry.Node is TNode offered && rule(offered) is { } replacement && !ReferenceEquals(replacement, offered))
            {
                return Require.Node(replacement, nameof(rule));
            }

            RootEvaluation.EnsureParts(entry.Node);
            return null;
        }
    }

    private static TRoot AsRoot<TRoot>(INode node, string source)
        where TRoot : class => node as TRoot ?? throw new ArgumentException(
            $"A {Failures.NameOf(node)} can't be the new root, because the old one was passed as a {typeof(TRoot).Name}. "
            + "Pass it as a type that both have.",
            source);
}
