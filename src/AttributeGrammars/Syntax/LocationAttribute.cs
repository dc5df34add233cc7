namespace AttributeGrammars;

/// <summary>
/// Marks a partial property of type <see cref="SourceSpan"/> that the generated parser fills with the place of its node.
/// Give it an <c>init</c> accessor if other code builds nodes too.
/// </summary>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class LocationAttribute : Attribute;
