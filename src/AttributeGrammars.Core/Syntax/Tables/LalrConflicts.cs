using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Explains the conflicts of an LALR(1) table, once for each cause.</summary>
internal sealed class LalrConflicts(Bnf bnf, Lr0Automaton automaton, Examples examples)
{
    private const int MostReported = 50;

    public List<Conflict> Explain(IEnumerable<LalrConflict> conflicts) =>
        [.. conflicts.GroupBy(Cause).Take(MostReported).Select(Plainest).Select(Explain)];

    /// <summary>One within a single production, if there is one.</summary>
    private static LalrConflict Plainest(IEnumerable<LalrConflict> conflicts) =>
        conflicts.OrderBy(conflict => conflict.Complete.Owner.Id != conflict.Rival.Rule.Owner.Id).First();

    /// <summary>Whether a child stands between two productions, each of which could take it.</summary>
    private static bool IsBetweenOperators(LalrConflict conflict) =>
        conflict.Complete is { Role: RuleRole.Production, Right.Count: > 1 }
        && conflict.Rival is { Dot: 1, Next: not null, Rule.Role: RuleRole.Production }
        && conflict.Complete.Cells[^1].Parameter?.Given.Node is not null;

    private static SyntaxType Culprit(LalrConflict conflict)
    {
        var (complete, rival) = (conflict.Complete, conflict.Rival);
        var isBlameless = complete.Role == RuleRole.Accept || (IsBetweenOperators(conflict) && complete.Precedence is not null);
        return isBlameless || rival.Next is null ? rival.Rule.Owner : complete.Owner;
    }

    /// <summary>An operator without precedence is one cause, however many others it meets.</summary>
    private static (string, string?) Cause(LalrConflict conflict) => (
        Culprit(conflict).Id,
        IsBetweenOperators(conflict) || conflict.Rival.Next is not null ? null : conflict.Complete.Owner.Id);

    private Conflict Explain(LalrConflict conflict)
    {
        var (culprit, ending) = (Culprit(conflict), Item.EndOf(conflict.Complete));
        int Move(int state, int symbol) => automaton.States[state].StateAfter(symbol);
        var path = examples.PathTo(Move, conflict.State, ending, conflict.Terminal);
        var next = conflict.Terminal == Terminal.End ? "" : examples.Text([conflict.Terminal]) + " …";
        var input = Conflict.Join(examples.Text(path), "•", next);
        var (cause, advice) = Diagnose(conflict, culprit);
        return new Conflict(culprit, cause, input, Reading(ending), Reading(conflict.Rival), advice);

        string Reading(Item item)
        {
            var (before, inside) = (examples.Text(path.Take(path.Count - item.Dot)), examples.Text(path.Skip(path.Count - item.Dot)));
            var name = item.Rule.ReadsNode ? item.Rule.Owner.Name : bnf.Names[item.Rule.Left];
            var reading = item.Next is null
                ? Conflict.Join(before, $"{name}({inside})", next)
                : Conflict.Join(before, $"{name}({Conflict.Join(inside, next)})");
            return $"`{reading}`";
        }
    }

    private (string Cause, string Advice) Diagnose(LalrConflict conflict, SyntaxType culprit)
    {
        var (complete, rival) = (conflict.Complete, conflict.Rival.Rule);
        var (one, other) = (Conflict.Describe(complete, bnf), Conflict.Describe(rival, bnf));
        if (IsBetweenOperators(conflict) && culprit.Syntax.Precedence is null)
        {
            return ($"{culprit.Name} has no precedence.", $"Set Precedence on {culprit.Name}: higher binds tighter.");
        }

        if (IsBetweenOperators(conflict) && complete.Precedence?.Level == rival.Precedence?.Level)
        {
            return (
                $"{one} and {other} have the same precedence but differ in associativity.",
                "Give them the same Associativity, or different precedences.");
        }

        if (conflict.Rival.Next is null)
        {
            var cause = one == other
                ? $"{one} can read the same text in two ways."
                : $"{one} and {other} read the same text, and the next token doesn't tell them apart.";
            return (cause, "Make them differ, or let one production read both and tell them apart in a rule.");
        }

        var ends = complete.Right.Count == 0 ? "comes here, empty," : "ends";
        return (
            $"The next token doesn't tell whether {one} {ends} or {other} goes on.",
            "Add a closing token, or merge the two into one production with an optional part [...], or set Precedence on both.");
    }
}
