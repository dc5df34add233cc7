using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The field of a record that says which evaluation it belongs to. It takes no part in equality, except in an <see cref="IdentityCheck"/>.
/// </summary>
/// <typeparam name="T">The type of the value.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Usage", "CA2231:Overload operator equals", Justification = "Only records compare it, through IEquatable.")]
public struct EvaluationField<T> : IEquatable<EvaluationField<T>>
{
    /// <summary>The value.</summary>
    [SuppressMessage("Design", "CA1051:Do not declare visible instance fields", Justification = "It is passed by reference.")]
    public T Value;

    /// <summary>True, unless the library is comparing nodes by identity.</summary>
    public readonly bool Equals(EvaluationField<T> other) => IdentityCheck.Current is not { } check || check.MayEqual(Value, other.Value);

    /// <inheritdoc/>
    public override readonly bool Equals(object? obj) => obj is EvaluationField<T> other && Equals(other);

    /// <inheritdoc/>
    public override readonly int GetHashCode() => 0;
}
