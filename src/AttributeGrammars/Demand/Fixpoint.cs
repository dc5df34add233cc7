using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>What a production's <c>r.Fixpoint</c> says.</summary>
/// <typeparam name="T">The attribute's type.</typeparam>
/// <param name="bottom">Gives the value that a node starts from, for the key of its arguments if it has any.</param>
/// <param name="equal">Whether two values of a node are the same, or null for the type's own equality.</param>
/// <param name="maxIterations">How often its value may change.</param>
/// <param name="isComputedChild">Whether the attribute is a computed child.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Fixpoint<T>(Func<object, object?, T> bottom, Func<object, T, T, bool>? equal, int maxIterations, bool isComputedChild)
{
    internal int MaxIterations => maxIterations;

    /// <summary>Any other rule runs like a plain one until it meets itself. This one may return a child which is linked already.</summary>
    internal bool NeedsSolver => isComputedChild;

    internal T Bottom(in AttributeInstance instance) => bottom(instance.Node, instance.Key);

    internal bool AreEqual(object node, T one, T other, NodeEquality byDefault) =>
        equal?.Invoke(node, one, other) ?? byDefault.AreEqual(one, other);
}
