using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>The fields of a node that is evaluated on demand, which debuggers don't show.</summary>
internal static class Fields
{
    public const string LinkedTree = "__linkedTree";
    public const string Parent = "__parent";
    public const string Child = "__child";
    public const string Index = "__index";
    public const string Depth = "__depth";

    public static string Declaration(NodeType owner, string access, string type, string name) =>
        $"{Runtime.HiddenFromDebugger} {NodeFields.Declaration(owner, access, type, name)}";
}
