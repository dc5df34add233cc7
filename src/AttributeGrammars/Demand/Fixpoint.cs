using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>What a production's <c>r.Fixpoint</c> says.</summary>
/// <typeparam name="T">The attribute's type.</typeparam>
/// <param name="bottom">Gives the value that a node starts from.</param>
/// <param name="equal">Whether two values of a node are the same, or null for the type's own equality.</param>
/// <param name="maxIterations">How many rounds it may take.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Fixpoint<T>(Func<object, T> bottom, Func<object, T, T, bool>? equal, int maxIterations)
{
    internal int MaxIterations => maxIterations;

    internal T Bottom(object node) => bottom(node);

    internal bool AreEqual(object node, T one, T other) =>
        equal?.Invoke(node, one, other) ?? EqualityComparer<T>.Default.Equals(one, other);
}
