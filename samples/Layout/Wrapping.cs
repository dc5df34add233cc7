namespace Layout;

public static class Wrapping
{
    /// <summary>Fills each line with as many words as fit. A word that is too long for any line is cut.</summary>
    public static List<string> Wrap(string text, int letters)
    {
        List<string> lines = [];
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        foreach (var piece in words.SelectMany(word => word.Chunk(letters), (_, chunk) => new string(chunk)))
        {
            if (lines is [.., var last] && last.Length + 1 + piece.Length <= letters)
            {
                lines[^1] = $"{last} {piece}";
            }
            else
            {
                lines.Add(piece);
            }
        }

        return lines;
    }
}
