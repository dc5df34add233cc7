namespace AttributeGrammars.Editors;

/// <summary>The loosest way in which clients match a name with what was typed, so that the server drops nothing that they want.</summary>
internal static class LooseMatch
{
    /// <summary>Whether a name has the typed characters in their order, in either case.</summary>
    public static bool Finds(string typed, string name)
    {
        var found = 0;
        for (var i = 0; i < name.Length && found < typed.Length; i++)
        {
            found += char.ToUpperInvariant(name[i]) == char.ToUpperInvariant(typed[found]) ? 1 : 0;
        }

        return found == typed.Length;
    }
}
