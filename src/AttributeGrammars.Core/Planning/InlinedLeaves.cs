using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Planning;

/// <summary>
/// Half of a tree's nodes are leaves, and a call costs a tiny one more than its rules do.
/// So a nonterminal tests for its leaves before it makes a virtual call, which lets the JIT inline them.
/// </summary>
internal static class InlinedLeaves
{
    private const int MostLeaves = 2;
    private const int MostRules = 3;

    /// <param name="productions">All those of the type.</param>
    public static IReadOnlyList<NodeType> Of(NodeType type, IReadOnlyList<Production> productions)
    {
        var leaves = productions.Where(production => production.Children.Count == 0).ToList();
        if (leaves.Count > MostLeaves || leaves.Count == productions.Count)
        {
            return [];
        }

        var tiny = leaves.Where(leaf => leaf.Equations.Count <= MostRules).Select(leaf => leaf.Type);
        return [.. tiny.Where(leaf => leaf.IsSealed && IsSurelyVisible(leaf.Shell, type.Shell))];
    }

    private static bool IsSurelyVisible(TypeShell type, TypeShell from)
    {
        var depth = type.Headers.Count - 1;
        return depth == 0 || (type.Namespace == from.Namespace && type.Headers.Take(depth).SequenceEqual(from.Headers.Take(depth)));
    }
}
