using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>Cuts tokens out of a text. One that was met lately gets the same string again, so a tree keeps few copies of a name.</summary>
internal sealed class TokenTexts
{
    private const int LongestShared = 32;
    private const int CharactersPerPlace = 32;
    private const int MostPlaces = 512;

    /// <summary>By a hash of a few characters, the last text that had it. A collision only costs a copy.</summary>
    private readonly string?[] recent;

    public TokenTexts(int textLength)
    {
        var places = 1;
        while (places < MostPlaces && places * CharactersPerPlace < textLength)
        {
            places *= 2;
        }

        recent = new string?[places];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string Cut(string text, int start, int end)
    {
        var length = end - start;
        if (length > LongestShared)
        {
            return text.Substring(start, length);
        }

        var hash = (text[start] * 31) + (text[start + (length >> 1)] * 7) + (text[end - 1] * 3) + (length * 13);
        var place = hash & (recent.Length - 1);
        return recent[place] is { } known && Matches(known, text, start, length) ? known : recent[place] = text.Substring(start, length);
    }

    /// <summary>Names are too short for a call to pay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Matches(string known, string text, int start, int length)
    {
        if (known.Length != length)
        {
            return false;
        }

        var difference = 0;
        for (var i = 0; i < known.Length; i++)
        {
            difference |= known[i] ^ text[start + i];
        }

        return difference == 0;
    }
}
