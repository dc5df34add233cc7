using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace AttributeGrammars.CompilerServices;

/// <summary>A field of a record that takes no part in its equality or hash code.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Usage", "CA2231:Overload operator equals", Justification = "Only records compare it, through IEquatable.")]
public struct Unobserved<T> : IEquatable<Unobserved<T>>
{
    /// <summary>The value.</summary>
    [SuppressMessage("Design", "CA1051:Do not declare visible instance fields", Justification = "It is passed by reference.")]
    public T Value;

    /// <summary>Always true.</summary>
    public readonly bool Equals(Unobserved<T> other) => true;

    /// <inheritdoc/>
    public override readonly bool Equals(object? obj) => obj is Unobserved<T>;

    /// <inheritdoc/>
    public override readonly int GetHashCode() => 0;
}
