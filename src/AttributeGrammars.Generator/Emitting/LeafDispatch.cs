using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>
/// Half of a tree's nodes are leaves, and a call costs a tiny one more than its rules do.
/// So a nonterminal tests for its leaves before it makes a virtual call, which lets the JIT inline them.
/// </summary>
internal sealed class LeafDispatch
{
    private const int MostLeaves = 2;
    private const int MostRules = 3;

    private readonly List<NodeType> leaves;

    /// <param name="productions">All those of the type.</param>
    public LeafDispatch(NodeType type, IReadOnlyList<Production> productions)
    {
        var childless = productions.Where(production => production.Children.Count == 0).ToList();
        leaves = childless.Count > MostLeaves || childless.Count == productions.Count ? []
            : [.. childless.Where(leaf => leaf.Equations.Count <= MostRules && leaf.Type.IsSealed && IsSurelyVisible(leaf.Type.Shell, type.Shell)).Select(leaf => leaf.Type)];
    }

    public bool IsWorthwhile => leaves.Count > 0;

    /// <summary>The call of one of the node's own virtual methods, as an expression.</summary>
    public string Value(string call) => string.Concat(Tests((test, leaf) => $"{test} ? {leaf}.{call} : ")) + $"this.{call}";

    /// <summary>Writes a method for others to call in place of a virtual one.</summary>
    public void WriteMethod(CodeWriter code, string signature, string call, bool hasResult)
    {
        code.Line("[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]");
        code.Line(hasResult ? $"internal {signature} => {Value(call)};" : $"internal {signature} {{ {string.Concat(Tests((test, leaf) => $"if ({test}) {leaf}.{call}; else "))}{call}; }}");
    }

    private static bool IsSurelyVisible(TypeShell type, TypeShell from) =>
        type.Headers.Count == 1 || (type.Namespace == from.Namespace && type.Headers.Take(type.Headers.Count - 1).SequenceEqual(from.Headers.Take(type.Headers.Count - 1)));

    private IEnumerable<string> Tests(Func<string, string, string> write) =>
        leaves.Select((leaf, i) => (leaf.Id, Name: FormattableString.Invariant($"__leaf{i + 1}"))).Select(leaf => write($"this is {leaf.Id} {leaf.Name}", leaf.Name));
}
