namespace AttributeGrammars.CompilerServices;

/// <summary>Keeps what an error shows from beginning or ending inside a character beyond U+FFFF.</summary>
internal static class SurrogatePairs
{
    /// <summary>The index, or the start of the pair that it lies in.</summary>
    public static int RoundDown(string text, int index) => IsInside(text, index) ? index - 1 : index;

    /// <summary>The index, or the end of the pair that it lies in.</summary>
    public static int RoundUp(string text, int index) => IsInside(text, index) ? index + 1 : index;

    private static bool IsInside(string text, int index) => index > 0 && char.IsSurrogatePair(text, index - 1);
}
