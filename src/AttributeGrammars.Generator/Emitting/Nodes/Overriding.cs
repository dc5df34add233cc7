using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>The modifiers of the methods that each production implements in its own way.</summary>
internal static class Overriding
{
    /// <summary>Those of an internal method, as a production gives it its body.</summary>
    /// <param name="owner">The type that introduces the method: the production itself, or one of its bases.</param>
    public static string Internal(Hierarchy hierarchy, NodeType production, NodeType owner) =>
        production.Id != owner.Id ? "internal override" : hierarchy.IsFinal(production) ? "internal" : "internal virtual";

    /// <summary>The same for a method that only its owner calls.</summary>
    public static string Private(Hierarchy hierarchy, NodeType production, NodeType owner) =>
        production.Id != owner.Id ? "private protected override" : hierarchy.IsFinal(production) ? "private" : "private protected virtual";
}
