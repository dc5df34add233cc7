using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Room for the values of a list's elements that no field of theirs holds from one loop to the next.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ElementValues
{
    /// <summary>An array with a place for each element.</summary>
    public static T[] For<T>(int count) => count == 0 ? [] : new T[count];
}
