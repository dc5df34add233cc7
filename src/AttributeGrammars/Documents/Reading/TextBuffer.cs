namespace AttributeGrammars.CompilerServices;

/// <summary>
/// A document's text, which is changed in place. A new string for each keystroke would cost more than all else: it is a large object,
/// in fresh memory, and soon brings on a full collection.
/// </summary>
/// <remarks>
/// The characters are in a string, since generated code reads one. It is longer than the text, so no part that is cut from it is the
/// string itself, and no user's code ever holds it.
/// </remarks>
/// <param name="text">The first text. It is copied at the first change.</param>
internal sealed class TextBuffer(string text)
{
    /// <summary>The room is this many times smaller than the text.</summary>
    private const int TextPerRoom = 16;

    /// <summary>A string with just the text, if there is one.</summary>
    private string? whole = text;

    public ScannedText Text { get; private set; } = text;

    /// <summary>The text, in a string that never changes.</summary>
    public string Whole => whole ??= Text.Characters.Substring(0, Text.Length);

    public unsafe void Replace(int start, int length, string inserted)
    {
        var (oldLength, newLength) = (Text.Length, checked(Text.Length - length + inserted.Length));
        var (from, capacity) = (Text.Characters, Text.Characters.Length);
        var fits = capacity > oldLength && capacity > newLength && capacity <= CapacityFor(CapacityFor(newLength));
        var to = fits ? from : new string('\0', CapacityFor(newLength));
        fixed (char* source = from, target = to, typed = inserted)
        {
            Copy(source, target, fits ? 0 : start);
            Copy(source + start + length, target + start + inserted.Length, oldLength - start - length);
            Copy(typed, target + start, inserted.Length);
            for (var i = newLength; fits && i < oldLength; i++)
            {
                target[i] = '\0';
            }
        }

        (Text, whole) = (new(to, newLength), null);
    }

    private static int CapacityFor(int length) => length + (length / TextPerRoom) + TextPerRoom;

    private static unsafe void Copy(char* from, char* to, long count) =>
        Buffer.MemoryCopy(from, to, count * sizeof(char), count * sizeof(char));
}
