namespace AttributeGrammars;

/// <summary>
/// Marks a partial property of type <see cref="SourceSpan"/> that the generated parser fills with the place of its node.
/// Give it an <c>init</c> accessor if other code builds nodes too.
/// </summary>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class LocationAttribute : Attribute
{
    /// <summary>The place of the whole node.</summary>
    public LocationAttribute()
    {
    }

    /// <summary>The place of one of the node's tokens.</summary>
    /// <param name="token">The name of a <see cref="TokenAttribute"/> parameter.</param>
    public LocationAttribute(string token) => Token = token;

    /// <summary>The name of the token's parameter, or null for the whole node.</summary>
    public string? Token { get; }
}
