using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>What a production's <c>r.Fixpoint</c> says.</summary>
/// <typeparam name="T">The attribute's type.</typeparam>
/// <param name="bottom">Gives the value that a node starts from, for the key of its arguments if it has any.</param>
/// <param name="equal">Whether two values of a node are the same, or null for the type's own equality.</param>
/// <param name="maxIterations">How often its value may change.</param>
/// <param name="needsSolver">Whether the rule may run only under the solver. Any other runs like a plain one until it meets itself.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Fixpoint<T>(Func<object, object?, T> bottom, Func<object, T, T, bool>? equal, int maxIterations, bool needsSolver)
{
    internal int MaxIterations => maxIterations;

    internal bool NeedsSolver => needsSolver;

    internal T Bottom(in AttributeInstance instance) => bottom(instance.Node, instance.Key);

    internal bool AreEqual(object node, T one, T other, NodeEquality byDefault) =>
        equal?.Invoke(node, one, other) ?? byDefault.AreEqual(one, other);
}
