using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Explains the conflicts of an LALR(1) table, once for each cause.</summary>
internal sealed class LalrConflicts(Bnf bnf, Lr0Automaton automaton, Examples examples)
{
    private const int MostReported = 50;

    public List<Conflict> Explain(IEnumerable<LalrConflict> conflicts) =>
        [.. conflicts.GroupBy(Cause).Take(MostReported).Select(same => Explain(same.OrderBy(c => c.Complete.Owner.Id != c.Rival.Rule.Owner.Id).First()))];

    /// <summary>Whether a child stands between two productions, each of which could take it.</summary>
    private static bool IsBetweenOperators(LalrConflict conflict) =>
        conflict is { Complete: { Role: RuleRole.Production, Right.Count: > 1 }, Rival: { Dot: 1, Next: not null, Rule.Role: RuleRole.Production } }
        && conflict.Complete.Cells[^1].Parameter?.Given.Node is not null;

    private static SyntaxType Culprit(LalrConflict conflict) =>
        conflict.Complete.Role == RuleRole.Accept || (IsBetweenOperators(conflict) && conflict.Complete.Precedence is not null) || conflict.Rival.Next is null
            ? conflict.Rival.Rule.Owner
            : conflict.Complete.Owner;

    /// <summary>An operator without precedence is one cause, however many others it meets.</summary>
    private static (string, string?) Cause(LalrConflict conflict) => (
        Culprit(conflict).Id,
        IsBetweenOperators(conflict) || conflict.Rival.Next is not null ? null : conflict.Complete.Owner.Id);

    private Conflict Explain(LalrConflict conflict)
    {
        var (complete, rival, culprit) = (conflict.Complete, conflict.Rival.Rule, Culprit(conflict));
        var ending = new Item(complete, complete.Right.Count);
        var path = examples.PathTo((state, symbol) => automaton.Moves[state][symbol], conflict.State, ending, conflict.Terminal);
        var next = conflict.Terminal == Terminal.End ? "" : examples.Text([conflict.Terminal]) + " …";
        var (one, other) = (Conflict.Describe(complete, bnf), Conflict.Describe(rival, bnf));
        var (cause, advice) =
            IsBetweenOperators(conflict) && culprit.Syntax.Precedence is null ? (
                $"{culprit.Name} has no precedence.",
                $"Set Precedence on {culprit.Name}: higher binds tighter.")
            : IsBetweenOperators(conflict) && complete.Precedence?.Level == rival.Precedence?.Level ? (
                $"{one} and {other} have the same precedence but differ in associativity.",
                "Give them the same Associativity, or different precedences.")
            : conflict.Rival.Next is null ? (
                one == other ? $"{one} can read the same text in two ways." : $"{one} and {other} read the same text, and the next token doesn't tell them apart.",
                "Make them differ, or let one production read both and tell them apart in a rule.")
            : (
                $"The next token doesn't tell whether {one} {(complete.Right.Count == 0 ? "comes here, empty," : "ends")} or {other} goes on.",
                "Add a closing token, or merge the two into one production with an optional part [...], or set Precedence on both.");
        return new Conflict(culprit, cause, Conflict.Join(examples.Text(path), "•", next), Reading(ending), Reading(conflict.Rival), advice);

        string Reading(Item item)
        {
            var (before, inside) = (examples.Text(path.Take(path.Count - item.Dot)), examples.Text(path.Skip(path.Count - item.Dot)));
            var name = item.Rule.Role is RuleRole.Production or RuleRole.Upcast or RuleRole.Accept ? item.Rule.Owner.Name : bnf.Names[item.Rule.Left];
            return $"`{(item.Next is null ? Conflict.Join(before, $"{name}({inside})", next) : Conflict.Join(before, $"{name}({Conflict.Join(inside, next)})"))}`";
        }
    }
}
