using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>The modifiers of the members that other node types use. In an extensible grammar, those may be in other assemblies.</summary>
internal static class Overriding
{
    public const string Public = $"{Runtime.HiddenFromEditor} public";

    /// <summary>The access of a member of this owner that any node type may use.</summary>
    public static string ForNodes(Hierarchy hierarchy, NodeType owner) => hierarchy.IsExported(owner) ? Public : "internal";

    /// <summary>That of one which only the types below the owner use.</summary>
    public static string ForHeirs(Hierarchy hierarchy, NodeType owner) => hierarchy.IsOpen(owner) ? "protected" : "private protected";

    /// <summary>The access of a field that the types below its owner set.</summary>
    public static string ForFields(Hierarchy hierarchy, NodeType owner) => hierarchy.IsOpen(owner) ? "protected internal" : "internal";

    /// <summary>Those of a method that any node type may call, as a production gives it its body.</summary>
    /// <param name="owner">The type that introduces the method: the production itself, or one of its bases.</param>
    public static string Internal(Hierarchy hierarchy, NodeType production, NodeType owner) =>
        ForNodes(hierarchy, owner) + (production.Id != owner.Id ? " override" : hierarchy.IsFinal(production) ? "" : " virtual");

    /// <summary>The same for a method that only its owner calls.</summary>
    public static string Private(Hierarchy hierarchy, NodeType production, NodeType owner) =>
        production.Id != owner.Id ? $"{ForHeirs(hierarchy, owner)} override"
        : hierarchy.IsFinal(production) ? "private"
        : $"{ForHeirs(hierarchy, owner)} virtual";
}
