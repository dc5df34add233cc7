namespace AttributeGrammars.CompilerServices;

/// <summary>A text as the engine reads it. In a document, the string has room after the text, which is filled with NUL.</summary>
/// <param name="Characters">The string.</param>
/// <param name="Length">Where the text ends.</param>
internal readonly record struct ScannedText(string Characters, int Length)
{
    public char this[int index] => Characters[index];

    public static implicit operator ScannedText(string text) => new(text, text.Length);

    /// <summary>The index just past the character at an index, which may be a surrogate pair.</summary>
    public int PastCharacter(int index) => index + (char.IsSurrogatePair(Characters, index) ? 2 : 1);

    /// <summary>The index of the next line end, or the length of the text.</summary>
    public int NextLineEnd(int from) => Math.Min(LineMap.NextEnd(Characters, from), Length);
}
