namespace AttributeGrammars;

/// <summary>
/// Marks a get-only partial property of type <see cref="IReadOnlyList{T}"/> as the list of what its node
/// and the nodes below contribute, in pre-order.
/// </summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Method, Inherited = false)]
public sealed class CollectedAttribute : Attribute
{
    /// <summary>False if only rules read the attribute, so that it need not be stored.</summary>
    public bool Keep { get; set; } = true;
}
