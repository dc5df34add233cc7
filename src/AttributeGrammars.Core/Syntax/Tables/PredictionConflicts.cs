using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Explains why a grammar is not LL(1), once for each cause, with the rewrite that removes it.</summary>
internal sealed class PredictionConflicts(
    Bnf bnf, FirstFollow sets, Examples examples, Reachability reachability, Lazy<LalrOutlook?> asLalr)
{
    /// <summary>A left-recursive rule conflicts with all its alternatives, but that is one cause.</summary>
    public List<Conflict> Explain(PredictiveTable table)
    {
        var recursion = table.LeftRecursion;
        var others = table.Conflicts.GroupBy(Rules).Select(same => same.First())
            .Where(conflict => !recursion.Involves(conflict.First.Rule) && (IsLoop(conflict) || !recursion.Involves(conflict.Second.Rule)));
        return [.. Explain(recursion), .. others.Select(each => Explain(each) with { Parties = PartiesTo(each) })];
    }

    private static SyntaxType[] PartiesTo(PredictionConflict conflict) => [conflict.First.Rule.Owner, conflict.Second.Rule.Owner];

    private static bool IsLoop(PredictionConflict conflict) => conflict.First.Rule.Role == RuleRole.NextItem;

    private static (BnfRule, BnfRule?) Rules(PredictionConflict conflict) =>
        (conflict.First.Rule, IsLoop(conflict) ? null : conflict.Second.Rule);

    private IEnumerable<Conflict> Explain(LeftRecursion recursion)
    {
        HashSet<BnfRule> reported = [];
        foreach (var rule in bnf.Rules.Where(rule => rule.Role == RuleRole.Production && !reported.Contains(rule)))
        {
            if (recursion.CycleOf(rule) is not { } cycle)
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
                OrLalr(rewrite, rule));
        }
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
                ? ($"{token} can both continue and follow {one}.", OrLalr("End the part with a token of its own.", first))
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
            var mayBeOptional = secondBegins ? CouldBeOptional(first, second) : firstBegins && CouldBeOptional(second, first);
            var orOptional = mayBeOptional ? "If the nearest production should take it, write it there as an optional part [...]." : "";
            var advice = Conflict.Join("Let only one read that text.", orOptional);
            return new Conflict(second.Owner, cause, input, rival, $"an empty {empty}", advice);
        }

        return CommonPrefix(first, second, token, input);
    }

    /// <summary>Whether the nearest production could take the text as its last optional part, and hide nothing by that.</summary>
    private bool CouldBeOptional(BnfRule empty, BnfRule rival)
    {
        var contested = sets.First(new Item(rival, 0)).Within(sets.Follow(empty.Left));
        var isLast = bnf.UsesOf(empty.Left).All(use => sets.IsNullable(use) || sets.Predicting(use.Advanced).Within(contested).IsEmpty);
        var settled = contested.Select(terminal => new Settlement(0, terminal, empty, rival, Winner.GoingOn, Ground.NearestProduction));
        return isLast && reachability.Under([.. settled]) is null or { Parts.Count: 0 };
    }

    private Conflict CommonPrefix(BnfRule first, BnfRule second, string token, string input)
    {
        var (one, other) = (Conflict.Describe(first, bnf), Conflict.Describe(second, bnf));
        var length = Written(first).Zip(Written(second), (a, b) => a.Symbol == b.Symbol).TakeWhile(isSame => isSame).Count();
        var prefix = Spell(Written(first).Take(length));
        var (cause, advice) = length switch
        {
            0 => ($"have a common prefix: both can begin with {token}.",
                "Spell out their first children until the shared part shows, and move it into one production."),
            _ when Rest(first) == Rest(second) => ("read the same text.",
                "Make them differ, or let one production read both and tell them apart in a rule."),
            _ => ($"have the common prefix {prefix}.",
                $"Factor it out: write one production \"{prefix} Rest\", "
                + $"and give a new nonterminal Rest the productions \"{Rest(first)}\" and \"{Rest(second)}\"."),
        };
        return new Conflict(second.Owner, $"{one} and {other} {cause}", input, one, other, OrLalr(advice, first, second));

        string Rest(BnfRule rule) => Spell(Written(rule).Skip(length));
    }

    private string OrLalr(string advice, params BnfRule[] rules) => Conflict.Join(advice, asLalr.Value?.AdviceFor(rules) ?? "");

    private string Input(Item item, int terminal) => Conflict.Join(
        examples.Text(examples.PathTo((_, _) => 0, 0, item, terminal)),
        "•",
        terminal == Terminal.End ? "" : examples.Text([terminal]) + " …");

    private List<Piece> Written(BnfRule rule) => [.. rule.Right.Where(piece => !bnf.IsUnwritten(piece.Symbol))];

    private string Spell(IEnumerable<Piece> pieces) => string.Join(" ", pieces.Select(piece => bnf.Names[piece.Symbol]));
}
