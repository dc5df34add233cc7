namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>The items of an LR(0) state, or a part of them that several states share.</summary>
/// <param name="items">Its own items, the kernel first.</param>
internal sealed class ItemSet(IReadOnlyList<Item> items)
{
    public IReadOnlyList<Item> Items => items;

    /// <summary>The rest of the closure. It has no complete item, and no next symbol in common with <see cref="Items"/>.</summary>
    public ItemSet? Shared { get; init; }

    /// <summary>The state after each symbol that comes next in one of <see cref="Items"/>.</summary>
    public Dictionary<int, int> Moves { get; } = [];

    public List<Item> Kernel => [.. items.TakeWhile(item => item.Dot > 0 || item.Rule.Role == RuleRole.Accept)];

    public int StateAfter(int symbol) => Moves.TryGetValue(symbol, out var state) ? state : Shared!.Moves[symbol];
}
