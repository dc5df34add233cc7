using AttributeGrammars.CompilerServices;

namespace AttributeGrammars;

/// <summary>Operations on the trees of any grammar.</summary>
public static partial class Tree
{
    /// <summary>Makes an unevaluated copy of a subtree, to use at a second place.</summary>
    /// <remarks>
    /// Each copy has the state of its original, around copies of the children. Terminal values are shared, except that
    /// a production with a computed child gets copies of the nodes that it holds as <see cref="TerminalAttribute"/> parts.
    /// </remarks>
    /// <typeparam name="T">The node's type.</typeparam>
    /// <param name="node">The root of the subtree.</param>
    /// <exception cref="ArgumentException"><paramref name="node"/> is not a node of a grammar.</exception>
    /// <exception cref="EvaluationException">
    /// A node contains itself, or needs its constructor to link it and doesn't keep what that takes.
    /// </exception>
    public static T Copy<T>(T node)
        where T : class => (T)TreeCopier.Copy(Require.Node(node));

    /// <summary>
    /// Whether the parser inserted one of the node's own tokens to repair the text, or gave one a default for a value that didn't fit.
    /// A checker can then keep quiet about the node. Rules may call this.
    /// </summary>
    /// <param name="node">A node. One that was not parsed is not repaired, unless <see cref="Tree"/> made it from one that is.</param>
    /// <exception cref="ArgumentException"><paramref name="node"/> is not a node of a grammar.</exception>
    public static bool IsRepaired(object node) => RepairedNodes.Contains(Require.Node(node));
}
