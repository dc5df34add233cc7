using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Explains why a grammar is not LL(1), once for each cause, with the rewrite that removes it.</summary>
internal sealed class PredictionConflicts(Bnf bnf, FirstFollow sets, Examples examples)
{
    private const int MostReported = 50;
    private const string OrLalr = "Or use ParserKind.Lalr1.";

    /// <summary>Left recursion makes many other rules conflict, so while there is any, it alone is reported.</summary>
    public List<Conflict> Explain(IEnumerable<PredictionConflict> conflicts) =>
        LeftRecursion().Take(MostReported).ToList() is { Count: > 0 } recursive
            ? recursive
            : [.. conflicts.GroupBy(Productions).Take(MostReported).Select(same => Explain(same.First()))];

    private static (string, string) Productions(PredictionConflict conflict) =>
        (conflict.First.Rule.Owner.Id, conflict.Second.Rule.Owner.Id);

    private IEnumerable<Conflict> LeftRecursion()
    {
        HashSet<BnfRule> reported = [];
        foreach (var rule in bnf.Rules.Where(rule => rule.Role == RuleRole.Production && !reported.Contains(rule)))
        {
            if (LeftCycle(rule) is not { } cycle)
            {
                continue;
            }

            reported.UnionWith(cycle);
            var (name, left, pieces) = (rule.Owner.Name, bnf.Names[rule.Left], Written(rule));
            var through = cycle.Skip(1).Where(step => step.Role == RuleRole.Production).Select(step => step.Owner.Name).ToList();
            var way = through.Count > 0 ? $" through {string.Join(" and ", through)}" : "";
            var input = Input(new Item(rule, 0), sets.First(rule.Left).FirstOrDefault());
            var rewrite = pieces[0].Symbol == rule.Left && pieces.Count > 1
                ? $"Remove it, move the other productions of {left} to a new nonterminal Head, and write {left} as \"Head {{Tails}}\", "
                    + $"where a Tail is \"{Spell(pieces.Skip(1))}\"."
                : $"Spell out the productions on that path inside {name}, and turn the recursion into a list: \"Head {{Tails}}\".";
            yield return new Conflict(
                rule.Owner,
                $"{name} is left-recursive: it can begin with {left}{way}, which an LL(1) parser would expand forever.",
                input,
                $"{name}({left} …)",
                $"{name}({name}({left} …) …)",
                $"{rewrite} {OrLalr}");
        }
    }

    /// <summary>The rules by which a rule comes to begin with its own left side.</summary>
    private List<BnfRule>? LeftCycle(BnfRule first)
    {
        HashSet<int> seen = [];
        var paths = new Queue<List<BnfRule>>([[first]]);
        while (paths.Count > 0)
        {
            var path = paths.Dequeue();
            for (var item = new Item(path[^1], 0); item.Next is { Symbol: var symbol }; item = item.Advanced)
            {
                if (symbol == first.Left)
                {
                    return path;
                }

                foreach (var rule in seen.Add(symbol) ? bnf.RulesOf(symbol) : [])
                {
                    paths.Enqueue([.. path, rule]);
                }

                if (!sets.IsNullable(symbol))
                {
                    break;
                }
            }
        }

        return null;
    }

    private Conflict Explain(PredictionConflict conflict)
    {
        var (first, second, terminal) = (conflict.First.Rule, conflict.Second.Rule, conflict.Terminal);
        var (one, other, token) = (Conflict.Describe(first, bnf), Conflict.Describe(second, bnf), bnf.Names[terminal]);
        var (firstBegins, secondBegins) = (sets.First(conflict.First).Contains(terminal), sets.First(conflict.Second).Contains(terminal));
        var input = Input(secondBegins ? conflict.First : conflict.Second, terminal);
        if (first.Role == RuleRole.NextItem || second.Role == RuleRole.Absent)
        {
            var (cause, advice) = firstBegins
                ? ($"{token} can both continue and follow {one}.", $"End the part with a token of its own. {OrLalr}")
                : ($"{one} can be empty in two ways.", "Make what is in the brackets non-empty, or write the list as {...}+.");
            var part = first.Role == RuleRole.NextItem ? "one more item" : "that part";
            return new Conflict(first.Owner, cause, input, part, "what follows it", advice);
        }

        if (!firstBegins || !secondBegins)
        {
            var (empty, rival) = secondBegins ? (one, other) : (other, one);
            var cause = firstBegins || secondBegins
                ? $"{token} can begin {rival}, and can also follow {empty}, which can be empty."
                : $"{one} and {other} can both be empty.";
            return new Conflict(
                second.Owner,
                cause,
                input,
                rival,
                $"an empty {empty}",
                "Let only one read that text. If the nearest production should take it, write it there as an optional part [...].");
        }

        return CommonPrefix(first, second, token, input);
    }

    private Conflict CommonPrefix(BnfRule first, BnfRule second, string token, string input)
    {
        var (one, other) = (Conflict.Describe(first, bnf), Conflict.Describe(second, bnf));
        var length = Written(first).Zip(Written(second), (a, b) => a.Symbol == b.Symbol).TakeWhile(isSame => isSame).Count();
        var prefix = Spell(Written(first).Take(length));
        var (cause, advice) = length > 0
            ? ($"have the common prefix {prefix}.",
                $"Factor it out: write one production \"{prefix} Rest\", "
                + $"and give a new nonterminal Rest the productions \"{Rest(first)}\" and \"{Rest(second)}\".")
            : ($"have a common prefix: both can begin with {token}.",
                "Spell out their first children until the shared part shows, and move it into one production.");
        return new Conflict(second.Owner, $"{one} and {other} {cause}", input, one, other, $"{advice} {OrLalr}");

        string Rest(BnfRule rule) => Spell(Written(rule).Skip(length));
    }

    private string Input(Item item, int terminal) => Conflict.Join(
        examples.Text(examples.PathTo((_, _) => 0, 0, item, terminal)),
        "•",
        terminal == Terminal.End ? "" : examples.Text([terminal]) + " …");

    private List<Piece> Written(BnfRule rule) => [.. rule.Right.Where(piece => !IsPrediction(piece.Symbol))];

    private bool IsPrediction(int symbol) => bnf.RulesOf(symbol).Any(rule => rule.Role == RuleRole.Prediction);

    private string Spell(IEnumerable<Piece> pieces) => string.Join(" ", pieces.Select(piece => bnf.Names[piece.Symbol]));
}
