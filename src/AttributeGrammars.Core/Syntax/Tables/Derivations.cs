using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Finds a shortest text with some part of the grammar in it, and the actions that would parse it so.</summary>
internal sealed class Derivations
{
    /// <summary>The shortest text of a grammar can be exponentially long.</summary>
    private const int MostActions = 2_000;

    private readonly Bnf bnf;
    private readonly Examples examples;
    private readonly Func<int, int, int> move;

    /// <summary>For each nonterminal, the item that expects it with the least text around.</summary>
    private readonly Dictionary<int, Item> nearestUses = [];

    public Derivations(Bnf bnf, Examples examples, Func<int, int, int> move)
    {
        (this.bnf, this.examples, this.move) = (bnf, examples, move);
        var uses = new PriorityQueue<(Item Item, long Around)>();
        Offer(bnf.Rules[0], 0);
        foreach (var (use, around) in uses.Drain().Where(use => !nearestUses.ContainsKey(use.Item.Next!.Symbol)))
        {
            nearestUses[use.Next!.Symbol] = use;
            bnf.RulesOf(use.Next.Symbol).ToList().ForEach(rule => Offer(rule, around));
        }

        void Offer(BnfRule rule, long aroundRule)
        {
            var whole = aroundRule + rule.Right.Sum(piece => examples.Length(piece.Symbol));
            for (var item = new Item(rule, 0); item.Next is { Symbol: var symbol }; item = item.Advanced)
            {
                var around = whole - examples.Length(symbol);
                uses.Add(around, (item, around));
            }
        }
    }

    public List<ParseAction> Through(GrammarPart part)
    {
        var actions = Walk(SpineTo(part)).Take(MostActions).ToList();
        var lookahead = Terminal.End;
        for (var i = actions.Count - 1; i >= 0; i--)
        {
            lookahead = actions[i].Reduced is null ? actions[i].Lookahead : lookahead;
            actions[i] = actions[i] with { Lookahead = lookahead };
        }

        return actions;
    }

    /// <summary>The rules from the root down to the part, each with its dot before the next.</summary>
    private List<Item> SpineTo(GrammarPart part)
    {
        List<Item> spine = part.Use is { } use ? [Item.EndOf(part.Rule), use] : [Item.EndOf(part.Rule)];
        while (spine[^1].Rule.Role != RuleRole.Accept)
        {
            spine.Add(nearestUses[spine[^1].Rule.Left]);
        }

        spine.Reverse();
        return spine;
    }

    private IEnumerable<ParseAction> Walk(List<Item> spine)
    {
        var open = new Stack<(Item Item, int State, int? Depth)>([(new Item(spine[0].Rule, 0), 0, 0)]);
        while (open.Count > 0)
        {
            var (item, state, depth) = open.Pop();
            if (item.Next is not { Symbol: var symbol })
            {
                yield return new ParseAction(state, Terminal.End, item.Rule);
                continue;
            }

            open.Push((item.Advanced, move(state, symbol), depth));
            if (bnf.IsTerminal(symbol))
            {
                yield return new ParseAction(state, symbol, null);
            }
            else if (depth is { } onSpine && spine[onSpine] == item)
            {
                open.Push((new Item(spine[onSpine + 1].Rule, 0), state, onSpine + 1));
            }
            else
            {
                open.Push((new Item(examples.ShortestRule(symbol), 0), state, null));
            }
        }
    }
}

/// <summary>One step of a parse. If it reduces no rule, it shifts its lookahead.</summary>
internal readonly record struct ParseAction(int State, int Lookahead, BnfRule? Reduced)
{
    public bool IsDroppedBy(Settlement settled) => (settled.State, settled.Terminal) == (State, Lookahead)
        && (Reduced is null ? settled.DropsShift : settled.DropsReduction && settled.Complete == Reduced);
}
