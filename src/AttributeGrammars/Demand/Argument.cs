using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>An attribute's argument as a key. Nodes compare by identity: two equal records may stand at different places.</summary>
/// <typeparam name="T">The parameter's type.</typeparam>
/// <param name="Value">The argument.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Argument<T>(T Value)
{
    private bool IsNode => !typeof(T).IsValueType && Value is not string && Value is INode;

    /// <summary>Whether an attribute must have the same value for both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Equals(Argument<T> other) =>
        typeof(T) == typeof(string) ? (string?)(object?)Value == (string?)(object?)other.Value
        : IsNode ? ReferenceEquals(Value, other.Value)
        : typeof(T).IsPrimitive ? EqualityComparer<T>.Default.Equals(Value, other.Value)
        : NodeEquality.OfEvaluatedNodes.AreEqual(Value, other.Value);

    /// <inheritdoc/>
    public override int GetHashCode() => IsNode ? RuntimeHelpers.GetHashCode(Value) : NodeEquality.OfEvaluatedNodes.HashOf(Value);

    /// <inheritdoc/>
    public override string ToString() => Value switch
    {
        null => "null",
        string or char => ValueText.Of(Value),

        // A user's ToString may print a tree of any depth, or read the very attribute that has failed.
        _ => NodeEquality.IsSimple(Value.GetType()) ? FormattableString.Invariant($"{Value}") : Failures.NameOf(Value).Split('`')[0],
    };
}
