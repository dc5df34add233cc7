using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>Calls of a node's own virtual methods that first test for the leaves that the plan wants inlined.</summary>
internal static class LeafDispatch
{
    /// <summary>The result of the call.</summary>
    public static Expression Value(IReadOnlyList<NodeType> leaves, Expression call)
    {
        Expression value = $"this.{call}";
        for (var i = leaves.Count - 1; i >= 0; i--)
        {
            value = $"this is {leaves[i].Id} __leaf{i + 1} ? __leaf{i + 1}.{call} : {value}";
        }

        return value;
    }

    /// <summary>A method for others to call in place of a virtual one.</summary>
    public static Line Method(IReadOnlyList<NodeType> leaves, Expression header, Expression call, bool hasResult)
    {
        var tests = leaves.Select(Expression (leaf, i) => $"if (this is {leaf.Id} __leaf{i + 1}) __leaf{i + 1}.{call}; else ");
        Expression body = hasResult ? $"=> {Value(leaves, call)};" : (Expression)$"{{ {Expression.Concat(tests)}{call}; }}";
        return new($"internal {header} {body}") { Attribute = Runtime.Inlined };
    }
}
