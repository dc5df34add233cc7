namespace AttributeGrammars;

/// <summary>Says that the nodes in a constructor parameter, a property or a field are plain values, not children.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property | AttributeTargets.Field, Inherited = false)]
public sealed class TerminalAttribute : Attribute;
