using System.Text.RegularExpressions;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Core.Syntax.Tables;

namespace AttributeGrammars.Parsing.Tests;

/// <summary>What settling conflicts does to random grammars, against brute force.</summary>
public sealed partial class SettlementTests
{
    [Theory]
    [InlineData("Lalr1")]
    [InlineData("LL1")]
    [InlineData("Glr")]
    public void The_hidden_parts_are_those_that_no_run_of_the_table_accepts(string kind)
    {
        var (method, warned, confirmed, undecided) = (Enum.Parse<ParsingMethod>(kind), 0, 0, 0);
        foreach (var (grammar, plan) in Plans(method, 9).Where(each => each.Plan.IsUsable && HasSettled(each.Plan.Table!)).Take(Seeded.Scaled(60)))
        {
            var hidden = HiddenIn(plan.Table!);
            Assert.True(hidden.Count > 0 == plan.Findings.Any(finding => finding.Problem == Problem.HiddenSyntax), $"{grammar}");
            Assert.DoesNotContain(plan.Findings, finding => finding.Problem == Problem.HiddenSyntax && !finding.Message.Contains('•'));
            warned += hidden.Count > 0 ? 1 : 0;

            // A deeper stack can only show more, so the search goes on until nothing else is missing, or it grows too large.
            var explorer = new TableExplorer(plan.Table!.Bnf, plan.Table.States);
            var missing = Enumerable.Range(3, 30).Select(explorer.PartsParsed).TakeWhile(parts => parts is not null).Select(parts => Missing(plan.Table.Bnf, parts!));
            var last = missing.FirstOrDefault(parts => parts.IsSubsetOf(hidden) || !parts.IsSupersetOf(hidden));
            Assert.True(last?.SetEquals(hidden) != false, $"{grammar}");
            (confirmed, undecided) = last is null ? (confirmed, undecided + 1) : (confirmed + 1, undecided);
        }

        Assert.InRange(warned, 3, confirmed - 3);
        Assert.InRange(undecided, 0, confirmed / 20);
    }

    [Fact]
    public void Leaving_a_dead_end_changes_no_tree_and_no_parser_loops()
    {
        var gained = 0;
        foreach (var (grammar, plan) in Plans(ParsingMethod.Lalr1, 10).Where(each => each.Plan.IsUsable).Take(Seeded.Scaled(400)))
        {
            var bnf = plan.Table!.Bnf;
            var (before, after) = (new TableExplorer(bnf, AsDeclared(plan.Table).States), new TableExplorer(bnf, plan.Table.States));
            foreach (var text in Texts(bnf.TerminalCount, plan.Table.OverturnsPrecedence ? 6 : 3))
            {
                var (old, now) = (before.Parse(text), after.Parse(text));
                Assert.True(old is null || now?.SequenceEqual(old) == true, $"{grammar}");
                gained += old is null && now is not null ? 1 : 0;
            }
        }

        Assert.InRange(gained, 10, int.MaxValue);
    }

    [Fact]
    public void A_ranking_that_is_advised_for_the_only_conflict_settles_it_and_hides_nothing()
    {
        var advised =
            from each in Plans(ParsingMethod.Lalr1, 11)
            where each.Plan.Findings is [{ Problem: Problem.ParserConflict }]
            let advice = RankingAdvice().Match(each.Plan.Findings[0].Message)
            where advice.Success && each.Grammar.Ranks.Count(rank => rank.Value is null) == 1
            select (each.Grammar, each.Plan.Findings[0].Message, advice.Groups);
        var (count, unsolved) = (Seeded.Scaled(40), 0);
        foreach (var (grammar, message, groups) in advised.Take(count))
        {
            var name = groups["name"].Value;
            var level = groups["higher"].Value.Contains(name) || groups["up"].Success ? 9 : -9;
            grammar.Ranks[name] = groups["model"].Success ? grammar.Ranks[groups["model"].Value] : new(level, groups["right"].Success ? Grouping.Right : Grouping.Left);
            var findings = ParserPlan.Build(grammar.AsSyntax(ParsingMethod.Lalr1)).Findings;
            Assert.True(findings.All(finding => finding.Problem == Problem.ParserConflict && finding.Message != message), $"{grammar}\n{message}");
            unsolved += findings.Count > 0 ? 1 : 0;
        }

        // The new precedence may be at odds with a third production's, which is another conflict.
        Assert.InRange(unsolved, 0, count / 20);
    }

    [GeneratedRegex(@"[sS]et Precedence(?<right> and Associativity.Right)? on (?<name>P\d+)(?:, so that it is higher on (?<higher>.*) than|(?<up>, higher)|, lower|:|\.)|Give (?<name>P\d+) the Precedence and Associativity of (?<model>P\d+)")]
    private static partial Regex RankingAdvice();

    private static IEnumerable<(RankedGrammar Grammar, ParserPlan Plan)> Plans(ParsingMethod method, uint seed)
    {
        var random = new Seeded(seed);
        return Enumerable.Range(0, int.MaxValue).Select(_ => RankedGrammar.Make(random, method)).Select(grammar => (grammar, ParserPlan.Build(grammar.AsSyntax(method))));
    }

    private static IEnumerable<List<int>> Texts(int terminalCount, int longest) => longest == 0
        ? [[]]
        : Texts(terminalCount, longest - 1).SelectMany(rest => Enumerable.Range(1, terminalCount - 1).Select(first => (List<int>)[first, .. rest])).Append([]);

    private static LalrTable AsDeclared(ParseTable table) => new(table.Bnf, table.Sets, Lr0Automaton.Of(table.Bnf, new Budget(long.MaxValue, default))!);

    private static bool HasSettled(ParseTable table) => (table.Predictions?.Settlements ?? AsDeclared(table).Settlements).Count > 0;

    private static HashSet<GrammarPart> HiddenIn(ParseTable table)
    {
        if (table.Predictions is { } predictions)
        {
            return new Reachability(table.Bnf, (_, _) => 0, default).Under(predictions.Settlements)!.Parts;
        }

        var lalr = AsDeclared(table);
        return DeadEndReversal.Apply(lalr, new Reachability(table.Bnf, lalr.Move, default))!.Parts;
    }

    private static HashSet<GrammarPart> Missing(Bnf bnf, HashSet<GrammarPart> parsed) =>
    [
        .. GrammarPart.AllOf(bnf).Where(part => part.IsList
            ? !parsed.Contains(part with { Use = null }) || !parsed.Any(other => other.Use == part.Use && other.Rule.Role == part.Rule.Role)
            : !parsed.Contains(part)),
    ];
}
