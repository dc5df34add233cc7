using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>
/// Closes LR(0) kernels. A nonterminal with n rules that is expected in n states would make n² items,
/// so states share what they have from the common nonterminals, apart from the items whose moves or lookaheads differ among them.
/// </summary>
internal sealed class Closures(Bnf bnf, Budget budget)
{
    private readonly Dictionary<EquatableArray<int>, Expansion> expansions = [];

    public ItemSet Of(EquatableArray<Item> kernel)
    {
        List<Item> items = [.. kernel];
        var expected = Expand(items, symbol => !bnf.IsCommon(symbol));
        var common = ExpansionOf([.. expected.Where(bnf.IsCommon).OrderBy(symbol => symbol)]);
        items.RemoveAll(item => item.Dot == 0 && common.Nonterminals.Contains(item.Rule.Left));
        items.AddRange(common.Complete);

        // An item's lookaheads come from the items that expect its left side, so those must be the state's own too.
        HashSet<int> claimed = [];
        for (var i = 0; i < items.Count; i++)
        {
            if (items[i].Next is { } next)
            {
                Claim(next.Symbol);
            }

            if (items[i].Dot == 0)
            {
                Claim(items[i].Rule.Left);
            }
        }

        budget.Spend(items.Count);
        return new ItemSet(items) { Shared = Rest(common, claimed) };

        void Claim(int symbol)
        {
            if (common.ByNext.Contains(symbol) && claimed.Add(symbol))
            {
                items.AddRange(common.ByNext[symbol]);
            }
        }
    }

    /// <summary>Adds the rules of the nonterminals that come next and may be opened. Returns all the symbols that come next.</summary>
    private HashSet<int> Expand(List<Item> items, Func<int, bool> mayOpen)
    {
        HashSet<int> expected = [];
        for (var i = 0; i < items.Count; i++)
        {
            if (items[i].Next is { } next && expected.Add(next.Symbol) && mayOpen(next.Symbol))
            {
                items.AddRange(Starts(next.Symbol));
            }
        }

        return expected;
    }

    private IEnumerable<Item> Starts(int symbol) => bnf.RulesOf(symbol).Select(rule => new Item(rule, 0));

    private Expansion ExpansionOf(EquatableArray<int> nonterminals)
    {
        if (!expansions.TryGetValue(nonterminals, out var expansion))
        {
            List<Item> items = [.. nonterminals.SelectMany(Starts)];
            HashSet<int> opened = [.. nonterminals];
            Expand(items, opened.Add);
            budget.Spend(items.Count);
            expansions[nonterminals] = expansion = new Expansion(items);
        }

        return expansion;
    }

    private ItemSet? Rest(Expansion expansion, HashSet<int> claimed)
    {
        EquatableArray<int> key = [.. claimed.OrderBy(symbol => symbol)];
        if (!expansion.Rests.TryGetValue(key, out var rest))
        {
            var items = expansion.ByNext.Where(same => !claimed.Contains(same.Key)).SelectMany(same => same).ToList();
            budget.Spend(items.Count);
            expansion.Rests[key] = rest = items.Count == 0 ? null : new ItemSet(items);
        }

        return rest;
    }

    /// <summary>The closure of some nonterminals.</summary>
    private sealed class Expansion(List<Item> items)
    {
        public HashSet<int> Nonterminals { get; } = [.. items.Select(item => item.Rule.Left)];

        public List<Item> Complete { get; } = items.FindAll(item => item.Next is null);

        public ILookup<int, Item> ByNext { get; } = items.Where(item => item.Next is not null).ToLookup(item => item.Next!.Symbol);

        /// <summary>What is left to share, by the symbols that a state has claimed.</summary>
        public Dictionary<EquatableArray<int>, ItemSet?> Rests { get; } = [];
    }
}
