using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Core.Syntax.Tables;

namespace AttributeGrammars.Parsing.Tests;

/// <summary>The tables of random grammars, against Knuth's canonical LR(1) construction done naively.</summary>
public sealed class TableTests
{
    [Fact]
    public void First_follow_and_lookaheads_are_those_of_the_canonical_construction()
    {
        var (random, sharing) = (new Seeded(1), 0);
        var tables = Enumerable.Range(0, int.MaxValue).Select(_ => ParserPlan.Build(RandomGrammar.Make(random).AsSyntax(topDown: false)).Table).OfType<ParseTable>();
        foreach (var (bnf, sets, _, _) in tables.Where(table => table.Bnf.Rules.Count is > 3 and < 25).Take(Seeded.Scaled(40)))
        {
            var oracle = new CanonicalLr1(bnf);
            var automaton = Lr0Automaton.Of(bnf, new Budget(long.MaxValue, default))!;
            sharing += automaton.SharedParts.Count > 0 ? 1 : 0;
            var lookaheads = LalrLookaheads.Of(bnf, sets, automaton).SelectMany(
                (rules, state) => rules.SelectMany(r => r.Lookaheads.Select(terminal => (Core(ItemsOf(automaton.States[state])), r.Rule.Number, terminal))));

            var complete = oracle.States.SelectMany(state => state.Where(i => i.Item.Next is null).Select(i => (Core: Core(state.Select(j => j.Item)), i.Item.Rule, i.Next))).ToList();
            Assert.Equal(complete.Select(c => (c.Core, c.Rule.Number, c.Next)).Distinct().Order(), lookaheads.Order());
            foreach (var symbol in bnf.Nonterminals)
            {
                Assert.Equal(oracle.First([symbol], -1).Order(), sets.IsNullable(symbol) ? sets.First(symbol).Prepend(-1) : sets.First(symbol));
                Assert.Equal(complete.Where(c => c.Rule.Left == symbol).Select(c => c.Next).Distinct().Order(), sets.Follow(symbol));
            }
        }

        Assert.InRange(sharing, 5, int.MaxValue);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_grammar_in_which_two_trees_share_a_text_has_a_conflict(bool topDown)
    {
        var (random, ambiguous) = (new Seeded(2), 0);
        for (var i = 0; i < Seeded.Scaled(250); i++)
        {
            var grammar = RandomGrammar.Make(random);
            var sentences = Enumerable.Range(0, 30).Select(_ => Sentence.Of(grammar, random)).OfType<Sentence>();
            if (sentences.GroupBy(s => Sentence.TextOf(s.Tokens), s => s.Trace).Any(trees => trees.Distinct().Count() > 1))
            {
                ambiguous++;
                Assert.False(ParserPlan.Build(grammar.AsSyntax(topDown)).IsUsable, grammar.ToString());
            }
        }

        Assert.InRange(ambiguous, 20, int.MaxValue);
    }

    private static IEnumerable<Item> ItemsOf(ItemSet state) => state.Items.Concat(state.Shared?.Items ?? []);

    private static string Core(IEnumerable<Item> items) => string.Join(' ', items.Select(item => (item.Rule.Number, item.Dot)).Distinct().Order());

    private sealed class CanonicalLr1
    {
        private readonly Bnf bnf;

        public CanonicalLr1(Bnf bnf)
        {
            this.bnf = bnf;
            States = [Closure([(new Item(bnf.Rules[0], 0), 0)])];
            for (var i = 0; i < States.Count; i++)
            {
                foreach (var moved in States[i].Where(entry => entry.Item.Next is not null).GroupBy(entry => entry.Item.Next!.Symbol))
                {
                    var next = Closure([.. moved.Select(entry => (entry.Item.Advanced, entry.Next))]);
                    States.AddRange(States.Exists(next.SetEquals) ? [] : [next]);
                }
            }
        }

        public List<HashSet<(Item Item, int Next)>> States { get; }

        /// <summary>The terminals that can begin the symbols followed by one more.</summary>
        public HashSet<int> First(IEnumerable<int> symbols, int last)
        {
            HashSet<int> found = [];
            HashSet<int> entered = [];
            if (Visit(symbols))
            {
                found.Add(last);
            }

            return found;

            bool Visit(IEnumerable<int> sequence) => sequence.All(symbol =>
            {
                if (bnf.IsTerminal(symbol))
                {
                    found.Add(symbol);
                }
                else if (entered.Add(symbol))
                {
                    bnf.RulesOf(symbol).ToList().ForEach(rule => Visit(rule.Right.Select(piece => piece.Symbol)));
                }

                return IsNullable(symbol, []);
            });
        }

        private bool IsNullable(int symbol, int[] above) =>
            !above.Contains(symbol) && bnf.RulesOf(symbol).Any(rule => rule.Right.All(piece => IsNullable(piece.Symbol, [.. above, symbol])));

        private HashSet<(Item Item, int Next)> Closure(List<(Item Item, int Next)> items)
        {
            var all = items.ToHashSet();
            for (var i = 0; i < items.Count; i++)
            {
                var (item, next) = items[i];
                if (item.Next is { } piece && !bnf.IsTerminal(piece.Symbol))
                {
                    var after = First(item.Rule.Right.Skip(item.Dot + 1).Select(p => p.Symbol), next);
                    items.AddRange(bnf.RulesOf(piece.Symbol).SelectMany(rule => after.Select(terminal => (new Item(rule, 0), terminal))).Where(all.Add));
                }
            }

            return all;
        }
    }
}
