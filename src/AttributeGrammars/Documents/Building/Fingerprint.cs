namespace AttributeGrammars.CompilerServices;

/// <summary>
/// 64 bits for what a rule's value is made from: which nodes, and which tokens at which distances. Where the text is the same,
/// the same fingerprint means the same value. Only steps that end at the same place are ever compared.
/// </summary>
internal static class Fingerprint
{
    /// <param name="rule">The rule's number.</param>
    /// <param name="cells">The stack.</param>
    /// <param name="first">The first cell that counts.</param>
    /// <param name="past">The cell just past the last.</param>
    /// <param name="start">The index from which distances count.</param>
    /// <param name="end">Where the last token with text ends.</param>
    public static ulong Of(int rule, ParserCell[] cells, int first, int past, int start, int end)
    {
        var hash = With(0, rule, Math.Max(end - start, 0));
        for (var i = first; i < past; i++)
        {
            // What has no text stands at the next token. That may lie past the end, and then only matters to an inserted one.
            ref var cell = ref cells[i];
            hash = With(hash, cell.State, cell.Start < end || cell.State < 0 ? cell.Start - start : -1);
            hash = With(hash, cell.Value switch
            {
                null => (uint)(cell.End < 0 ? -1 : cell.End - cell.Start),
                ParsedNode node => (uint)node.Serial,
                var items => ((ItemRun)items).Fingerprint,
            });
        }

        return hash;
    }

    /// <summary>A step of SplitMix64. It is one to one in either argument.</summary>
    public static ulong With(ulong hash, ulong value)
    {
        hash = (hash + 0x9E3779B97F4A7C15) ^ value;
        hash = (hash ^ (hash >> 30)) * 0xBF58476D1CE4E5B9;
        hash = (hash ^ (hash >> 27)) * 0x94D049BB133111EB;
        return hash ^ (hash >> 31);
    }

    private static ulong With(ulong hash, int high, int low) => With(hash, ((ulong)(uint)high << 32) | (uint)low);
}
