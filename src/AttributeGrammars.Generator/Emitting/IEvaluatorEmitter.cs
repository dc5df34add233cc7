using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>One way to implement a grammar's attributes.</summary>
internal interface IEvaluatorEmitter
{
    /// <summary>What the type's part adds to its bases, or empty.</summary>
    string InterfacesOf(NodeType type);

    void WriteMembers(CodeWriter code, NodeType type);
}
