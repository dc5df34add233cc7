using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Tree;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>One way to implement a grammar's attributes.</summary>
internal interface IEvaluatorEmitter
{
    /// <summary>What the type's part adds to its bases.</summary>
    IEnumerable<string> InterfacesOf(NodeType type);

    IEnumerable<Statement> MembersOf(NodeType type);
}
