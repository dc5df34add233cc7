using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>Whether no rule could tell a new value from an old one, so that a change stops there. False is always safe.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Same
{
    /// <summary>For a struct that holds no reference. Unlike <c>Equals</c>, it tells 0.0 from -0.0, and 1.0m from 1.00m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe bool Bits<T>(T one, T other)
        where T : unmanaged
    {
        if (sizeof(T) is sizeof(int) or sizeof(long))
        {
            return sizeof(T) == sizeof(int) ? *(int*)&one == *(int*)&other : *(long*)&one == *(long*)&other;
        }

        var length = 0;
        while (length < sizeof(T) && ((byte*)&one)[length] == ((byte*)&other)[length])
        {
            length++;
        }

        return length == sizeof(T);
    }

    /// <summary>By identity, except for strings and numbers. A node that has changed in place is not the same as before.</summary>
    public static bool Reference(object? one, object? other) => ReferenceEquals(one, other)
        ? one is not IIncrementalNode node || !HasChangedInPlace(node)
        : one switch
        {
            string or int or long or bool or char or Enum => one.Equals(other),
            double number => other is double otherNumber && Bits(number, otherNumber),
            decimal number => other is decimal otherNumber && Bits(number, otherNumber),
            _ => false,
        };

    private static bool HasChangedInPlace(IIncrementalNode node) =>
        (node.Place.Marks & (PlaceMarks.Invalidated | PlaceMarks.WasInvalidated | PlaceMarks.Settled)) != PlaceMarks.Settled
        && (node.Place.Has(PlaceMarks.Invalidated)
            || (Observations.Observer is IValueHistory history && history.MayHaveMissedChange(node)));
}

/// <summary>An evaluation that may compare a value with one from before an invalidation whose marks are gone.</summary>
internal interface IValueHistory
{
    bool MayHaveMissedChange(IIncrementalNode value);
}
