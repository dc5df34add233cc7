using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>Whether no rule could tell a new value from an old one, so that a change stops there. False is always safe.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Same
{
    /// <summary>For a value whose type doesn't say what it holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Value<T>(T one, T other) =>
        typeof(T) == typeof(double) || typeof(T) == typeof(float) ? Object(one, other)
        : typeof(T).IsPrimitive || typeof(T).IsEnum ? EqualityComparer<T>.Default.Equals(one, other)
        : Object(one, other);

    /// <summary>By identity, except for strings and numbers. A node that has changed in place is not the same as before.</summary>
    public static bool Object(object? one, object? other) => one switch
    {
        _ when ReferenceEquals(one, other) => one is not IIncrementalNode node || !node.Place.Has(PlaceMarks.Invalidated),
        string text => other is string otherText && text == otherText,
        _ => false,
    };

    /// <summary>For two lists that a collection has made.</summary>
    public static bool Items<T>(IReadOnlyList<T>? one, IReadOnlyList<T>? other, Func<T, T, bool> areSame)
    {
        if (one is null || other is null || one.Count != other.Count)
        {
            return false;
        }

        for (var i = 0; i < one.Count; i++)
        {
            if (!areSame(one[i], other[i]))
            {
                return false;
            }
        }

        return true;
    }
}
