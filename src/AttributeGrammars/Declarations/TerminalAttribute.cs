namespace AttributeGrammars;

/// <summary>Makes a node-typed constructor parameter a plain value instead of a child.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property, Inherited = false)]
public sealed class TerminalAttribute : Attribute;
