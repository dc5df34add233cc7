using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>What one node's <c>r.Fixpoint</c> says.</summary>
/// <typeparam name="T">The attribute's type.</typeparam>
/// <param name="bottom">Gives the value to start from.</param>
/// <param name="equal">Whether two values are the same, or null for the type's own equality.</param>
/// <param name="maxIterations">How many rounds it may take.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Fixpoint<T>(Func<T> bottom, Func<T, T, bool>? equal, int maxIterations)
{
    internal int MaxIterations => maxIterations;

    internal T Bottom() => bottom();

    internal bool AreEqual(T one, T other) => equal?.Invoke(one, other) ?? EqualityComparer<T>.Default.Equals(one, other);
}
