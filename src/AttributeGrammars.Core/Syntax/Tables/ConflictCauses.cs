using AttributeGrammars.Core.Syntax.Notation;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Groups the conflicts of an LALR(1) table, so that each group takes one change to the grammar.</summary>
internal sealed class ConflictCauses(LalrTable table)
{
    private readonly Bnf bnf = table.Bnf;
    private readonly ILookup<(int State, int Terminal, BnfRule Complete), BnfRule> goingOn = table.Conflicts
        .Where(conflict => conflict.Rival.Next is not null)
        .ToLookup(conflict => (conflict.State, conflict.Terminal, conflict.Complete), conflict => conflict.Rival.Rule);

    public IEnumerable<ConflictCause> Find() =>
        from conflict in table.Conflicts
        from blame in Blame(conflict)
        group (Conflict: conflict, blame.Culprit) by (blame.Kind, blame.Key) into same
        let plainestFirst = same.OrderBy(each => each.Conflict.Complete.Owner.Id != each.Conflict.Rival.Rule.Owner.Id).ToList()
        select new ConflictCause(same.Key.Kind, plainestFirst[0].Culprit, plainestFirst.ConvertAll(each => each.Conflict));

    /// <summary>Whether a child stands between two productions, each of which could take it.</summary>
    private static bool IsBetweenOperators(LalrConflict conflict) =>
        conflict.Complete is { Role: RuleRole.Production, Right.Count: > 1 }
        && conflict.Rival is { Dot: 1, Rule.Role: RuleRole.Production }
        && conflict.Complete.Cells[^1].Parameter?.Given.Node is not null;

    private IEnumerable<(ConflictKind Kind, object Key, SyntaxType Culprit)> Blame(LalrConflict conflict)
    {
        var (complete, rival) = (conflict.Complete, conflict.Rival.Rule);
        var (one, other) = (Conflict.Describe(complete, bnf), Conflict.Describe(rival, bnf));
        if (conflict.Rival.Next is null)
        {
            var pair = string.CompareOrdinal(one, other) < 0 ? (one, other) : (other, one);
            return [(ConflictKind.SameText, pair, (rival.Role == RuleRole.Accept ? complete : rival).Owner)];
        }

        if (!table.Precedences.CouldDecide(complete, rival))
        {
            return [(ConflictKind.BeyondPrecedence, (one, Continuation(conflict)), complete.Owner)];
        }

        if (conflict.RankedRival is { } third && table.Precedences.Decide(complete, rival) is not null)
        {
            return [(ConflictKind.RivalsDiffer, (other, Conflict.Describe(third, bnf)), rival.Owner)];
        }

        if (complete.Precedence is { } precedence && rival.Precedence is not null)
        {
            return [(ConflictKind.AssociativityDiffers, precedence.Level, rival.Owner)];
        }

        if (IsBetweenOperators(conflict))
        {
            var unranked = new[] { complete, rival }.Where(rule => rule.Precedence is null);
            return unranked.Select(rule => (ConflictKind.UnrankedOperator, (object)rule.Owner.Id, rule.Owner));
        }

        return [(ConflictKind.Unranked, (one, Continuation(conflict)), complete.Owner)];
    }

    /// <summary>Rules that go on with the same token are one rival, and so are all operators, for which this is null.</summary>
    private string? Continuation(LalrConflict conflict)
    {
        var first = goingOn[(conflict.State, conflict.Terminal, conflict.Complete)].First();
        var isOperator = first.Role == RuleRole.Production && first.Right[0].Symbol == first.Left;
        return isOperator ? null : Conflict.Describe(first, bnf);
    }
}

/// <param name="Kind">What is wrong.</param>
/// <param name="Culprit">The production to change.</param>
/// <param name="Conflicts">All that it causes. One within a single production comes first, if there is one.</param>
internal sealed record ConflictCause(ConflictKind Kind, SyntaxType Culprit, IReadOnlyList<LalrConflict> Conflicts);

internal enum ConflictKind
{
    /// <summary>Two rules could end. In all other kinds, one could end and another go on.</summary>
    SameText,
    UnrankedOperator,
    Unranked,
    AssociativityDiffers,

    /// <summary>Precedence favours one of the rules that could go on, and not another.</summary>
    RivalsDiffer,

    /// <summary>No Precedence would decide.</summary>
    BeyondPrecedence,
}
