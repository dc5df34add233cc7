namespace AttributeGrammars;

/// <summary>
/// Marks an abstract partial class or record as a nonterminal: a kind of node, and the attributes that all such nodes have.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class NonterminalAttribute : Attribute;
