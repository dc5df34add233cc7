namespace AttributeGrammars;

/// <summary>
/// Marks a partial property of type <see cref="string"/> that the generated parser fills with the skipped text before its node's
/// first token. Give it an <c>init</c> accessor if other code builds nodes too.
/// </summary>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class TriviaAttribute : Attribute;
