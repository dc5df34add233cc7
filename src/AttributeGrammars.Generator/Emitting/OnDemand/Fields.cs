using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Generator.Emitting.OnDemand;

/// <summary>Generated fields, which a record's equality must not see.</summary>
internal static class Fields
{
    public const string Region = "__region";
    public const string Parent = "__parent";
    public const string Child = "__child";
    public const string Index = "__index";
    public const string Depth = "__depth";

    public static string Declaration(NodeType owner, string access, string type, string name) =>
        $"{Runtime.HiddenFromDebugger} {access} {(owner.IsRecord ? $"{Runtime.Services}Unobserved<{type}>" : type)} {name} = default!;";

    public static string ValueIn(NodeType owner, string name) => owner.IsRecord ? $"{name}.Value" : name;
}
