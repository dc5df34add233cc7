namespace AttributeGrammars.CompilerServices;

/// <summary>The nodes of the computed children that lie inside one another, as both evaluators hold them to their limit.</summary>
internal readonly record struct ExpansionSize(long Total, int Largest)
{
    /// <summary>The levels above this aren't counted, so that ordinary sugar costs nothing.</summary>
    public const int FirstCountedDepth = 4;

    /// <summary>
    /// Down to this level only the expansions on one path count, since a recursion that branches and ends has any number of others.
    /// It can't do so for this long, so from here on the finished ones count too: they take memory like the rest.
    /// </summary>
    public const int LastSeparateDepth = 64;

    /// <summary>The size with one more computed child. Throws if that is too much.</summary>
    /// <param name="nodes">How many new nodes it has.</param>
    /// <param name="parent">The node that computed it.</param>
    /// <param name="child">Its production and name.</param>
    /// <param name="limit">The grammar's <see cref="GrammarAttribute.MaxExpansionNodes"/>.</param>
    public ExpansionSize With(int nodes, object parent, string child, int limit)
    {
        var size = new ExpansionSize(Total + nodes, Math.Max(Largest, nodes));

        // One child may hold a whole program, and is no sign of a recursion.
        var isEndless = size.Total > limit && size.Total - size.Largest > limit / 4;
        return isEndless ? throw Failures.OversizedExpansion(parent, child, limit) : size;
    }
}
