namespace AttributeGrammars;

/// <summary>
/// Marks a static partial class that adds attributes to the nodes of an extensible grammar. Its attributes are partial extension methods,
/// and its rules stand in static methods that take a node and <see cref="Rules"/>. They are computed on demand.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class AspectAttribute : Attribute;
