using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>The nodes that have an inserted token. They are few, so they are listed here, and no node needs a field for it.</summary>
internal static class RepairedNodes
{
    private static readonly object Mark = new();
    private static ConditionalWeakTable<object, object>? nodes;

    public static void Add(object node) => LazyInitializer.EnsureInitialized(ref nodes)!.GetValue(node, _ => Mark);

    public static bool Contains(object node) => nodes is not null && nodes.TryGetValue(node, out _);
}
