using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>
/// Half of a tree's nodes are leaves, and a call costs a tiny one more than its rules do.
/// So parents test for a nonterminal's leaves before they make a virtual call, which lets the JIT inline them.
/// </summary>
internal static class LeafDispatch
{
    public const string Verb = "Visit";

    private const string Inlined = "[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]";
    private const int MostLeaves = 2;
    private const int MostRules = 3;

    public static bool Serves(Symbol symbol) => LeavesOf(symbol).Count > 0;

    /// <summary>Writes the method that parents call in place of the virtual visit.</summary>
    public static void Write(CodeWriter code, Symbol symbol, string signature, string call, bool hasResult, NameScope names)
    {
        var leaves = LeavesOf(symbol).Select(leaf => (leaf.Id, Name: names.Fresh("leaf")));
        code.Line(Inlined);
        code.Line(hasResult
            ? $"internal {signature} => {string.Concat(leaves.Select(leaf => $"this is {leaf.Id} {leaf.Name} ? {leaf.Name}.{call} : "))}{call};"
            : $"internal {signature} {{ {string.Concat(leaves.Select(leaf => $"if (this is {leaf.Id} {leaf.Name}) {leaf.Name}.{call}; else "))}{call}; }}");
    }

    private static List<NodeType> LeavesOf(Symbol symbol)
    {
        var leaves = symbol.Productions.FindAll(production => production.Children.Count == 0);
        return leaves.Count > MostLeaves || leaves.Count == symbol.Productions.Count ? []
            : [.. leaves.Where(leaf => leaf.Equations.Count <= MostRules && leaf.Type.IsSealed && IsSurelyVisible(leaf.Type.Shell, symbol.Type.Shell)).Select(leaf => leaf.Type)];
    }

    private static bool IsSurelyVisible(TypeShell type, TypeShell from) =>
        type.Headers.Count == 1 || (type.Namespace == from.Namespace && type.Headers.Take(type.Headers.Count - 1).SequenceEqual(from.Headers.Take(type.Headers.Count - 1)));
}
