namespace AttributeGrammars.Printing;

/// <summary>Compares the values of tokens.</summary>
internal static class Values
{
    /// <summary>As <c>Equals</c>, but the sign of a zero counts.</summary>
    public static bool AreSame(object? one, object? other) => (one, other) switch
    {
        (double left, double right) => left.Equals(right) && (1 / left).Equals(1 / right),
        (float left, float right) => left.Equals(right) && (1 / left).Equals(1 / right),
        (null, _) or (_, null) => ReferenceEquals(one, other),
        _ => one.Equals(other),
    };
}
