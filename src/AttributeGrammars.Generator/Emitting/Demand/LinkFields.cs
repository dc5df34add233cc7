using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>The fields by which a node that is evaluated on demand knows its tree and its parent.</summary>
internal static class LinkFields
{
    public const string LinkedTree = "__linkedTree";
    public const string Parent = "__parent";
    public const string Child = "__child";
    public const string Index = "__index";
    public const string Links = "__links";
    public const string Nesting = "__nesting";
    public const string Scope = "__scope";

    /// <summary>Of these or of any other field of this evaluator, which debuggers don't show.</summary>
    public static Line Declaration(NodeType owner, string access, string type, string name) =>
        NodeFields.Declaration(owner, $"{Runtime.HiddenFromDebugger} {access}", type, name);
}
