using AttributeGrammars.Core.Syntax.Scanning;
using AttributeGrammars.Core.Syntax.Tables;

namespace AttributeGrammars.Core.Syntax.Engine;

/// <summary>
/// Which kinds of text can be skipped where. The gap between two tokens belongs to the innermost production that holds both,
/// so a state that can end its rule may also meet the gaps of whatever comes after that rule's nonterminal.
/// </summary>
internal sealed class Gaps
{
    public const int AnyTerminal = -1;

    private readonly ParseTable table;
    private readonly Lexicon lexicon;
    private readonly HashSet<int>[] after;

    public Gaps(ParseTable table, Lexicon lexicon)
    {
        (this.table, this.lexicon) = (table, lexicon);
        after = [.. table.Bnf.Names.Select(_ => new HashSet<int>())];
        after[table.Bnf.Rules[0].Left].Add(lexicon.GrammarSkip);
        for (var grew = true; grew;)
        {
            grew = false;
            foreach (var use in table.Bnf.Nonterminals.SelectMany(table.Bnf.UsesOf))
            {
                var (skips, known) = (after[use.Next!.Symbol], after[use.Next.Symbol].Count);
                skips.UnionWith([.. SkipsAt(use.Advanced)]);
                grew |= skips.Count > known;
            }
        }
    }

    /// <summary>All that can be skipped before the next token.</summary>
    public IEnumerable<int> PossibleIn(ParseState state) => state.Kernel.SelectMany(SkipsAt).Distinct().OrderBy(skip => skip);

    /// <summary>What the rules that go on in a state skip, and before which terminal. Empty if it is what the grammar skips.</summary>
    public IEnumerable<(int Skip, int Terminal)> OwnIn(ParseState state)
    {
        var items = state.Kernel.Where(GoesOn).ToList();
        return items.Select(item => SkipOf(item.Rule)).Distinct().ToList() switch
        {
            [var only] => only == lexicon.GrammarSkip ? [] : [(only, AnyTerminal)],
            _ => items.SelectMany(item => NextIn(item).Select(terminal => (SkipOf(item.Rule), terminal))).Distinct(),
        };
    }

    private int SkipOf(BnfRule rule) => rule.Role == RuleRole.Accept ? lexicon.GrammarSkip : lexicon.SkipIn(rule.Owner);

    private List<int> NextIn(Item item) => item.Next is null ? [Terminal.End] : [.. table.Sets.First(item)];

    /// <summary>Top-down, the state after a list takes its further items itself.</summary>
    private bool GoesOn(Item item) => item.Next is not null || item.Rule.Role == RuleRole.Accept || (table.Predictions is not null
        && table.Bnf.RulesOf(item.Rule.Right[^1].Symbol).Any(rule => rule.Role == RuleRole.NextItem));

    private IEnumerable<int> SkipsAt(Item item)
    {
        IEnumerable<int> own = GoesOn(item) ? [SkipOf(item.Rule)] : [];
        return table.Sets.IsNullable(item) ? own.Concat(after[item.Rule.Left]) : own;
    }
}
