using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>The fields that an evaluator adds to a node. In a record they are wrapped, to stay out of its equality.</summary>
internal static class NodeFields
{
    public static string Declaration(NodeType owner, string access, string type, string name) =>
        $"{access} {(owner.IsRecord ? $"{Runtime.Services}Unobserved<{type}>" : type)} {name} = default!;";

    public static string ValueIn(NodeType owner, string name) => owner.IsRecord ? $"{name}.Value" : name;
}
