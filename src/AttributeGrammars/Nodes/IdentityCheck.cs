namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Finds record nodes inside values of any type, with no reflection, by running the type's own <c>Equals</c>.
/// A record compares its fields only with those of another object, so its <see cref="EvaluationField{T}"/> is asked just when two
/// distinct nodes are about to be called equal.
/// </summary>
internal abstract class IdentityCheck
{
    [ThreadStatic]
    private static IdentityCheck? current;

    public static IdentityCheck? Current => current;

    /// <summary>Whether two distinct nodes may count as equal, given what their <see cref="EvaluationField{T}"/>s hold.</summary>
    public abstract bool MayEqual(object? evaluation, object? otherEvaluation);

    /// <summary>Whether the values are equal, and stay so when their nodes must pass <see cref="MayEqual"/>.</summary>
    protected bool PassesEquals<T>(T one, T other)
    {
        // Plain equality goes first, so that any attribute which a user's Equals reads is computed outside the check.
        return EqualsUnder(null, one, other) && EqualsUnder(this, one, other);
    }

    private static bool EqualsUnder<T>(IdentityCheck? check, T one, T other)
    {
        var outer = current;
        current = check;
        try
        {
            return EqualityComparer<T>.Default.Equals(one, other);
        }
        finally
        {
            current = outer;
        }
    }
}
