using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Explains the conflicts of an LALR(1) table, once for each cause. It tries a settlement out before it advises it.</summary>
/// <param name="table">The table.</param>
/// <param name="examples">Texts of its grammar.</param>
/// <param name="reachability">Tries settlements out.</param>
/// <param name="hiding">What the table hides already, if that is known.</param>
internal sealed class LalrConflicts(LalrTable table, Examples examples, Reachability reachability, Hiding? hiding)
{
    private readonly Bnf bnf = table.Bnf;

    public List<Conflict> Explain() => [.. new ConflictCauses(table).Find().Select(Explain)];

    /// <summary>Whether both are operators on the same nonterminal. However they rank, each can still stand alone.</summary>
    private static bool IsWithinOneNonterminal(LalrConflict conflict) =>
        new[] { conflict.Complete.Right[^1].Symbol, conflict.Rival.Rule.Left }.All(symbol => symbol == conflict.Complete.Left);

    /// <summary>Whether the rival is the other production with more at its end.</summary>
    private static bool IsLongerForm(LalrConflict conflict) =>
        conflict is { Complete: { Role: RuleRole.Production } complete, Rival.Rule: { Role: RuleRole.Production } rival }
        && complete.Left == rival.Left && complete.Owner.Id != rival.Owner.Id && conflict.Rival.Dot == complete.Right.Count;

    private Conflict Explain(ConflictCause cause)
    {
        var conflict = cause.Conflicts[0];
        var ending = Item.EndOf(conflict.Complete);
        var path = examples.PathTo(table.Move, conflict.State, ending, conflict.Terminal);
        var next = conflict.Terminal == Terminal.End ? "" : examples.Text([conflict.Terminal]) + " …";
        var input = Conflict.Join(examples.Text(path), "•", next);
        var advice = Advice.AnyOf(Remedies(cause));
        return new Conflict(cause.Culprit, Diagnosis(cause), input, Reading(ending), Reading(conflict.Rival), advice)
        {
            Parties = [.. cause.Conflicts.SelectMany(each => new[] { each.Complete.Owner, each.Rival.Rule.Owner })],
        };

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

    private string Diagnosis(ConflictCause cause)
    {
        var conflict = cause.Conflicts[0];
        var (one, other) = (Conflict.Describe(conflict.Complete, bnf), Conflict.Describe(conflict.Rival.Rule, bnf));
        var parties = cause.Conflicts.SelectMany(each => new[] { each.Complete.Owner, each.Rival.Rule.Owner });
        var ends = conflict.Complete.Right.Count == 0 ? "comes here, empty," : "ends";
        return cause.Kind switch
        {
            ConflictKind.SameText when one == other => $"{one} can read the same text in two ways.",
            ConflictKind.SameText => $"{one} and {other} read the same text, and the next token doesn't tell them apart.",
            ConflictKind.UnrankedOperator => $"{cause.Culprit.Name} has no precedence.",
            ConflictKind.AssociativityDiffers => $"{Advice.Names(parties)} have the same precedence but differ in associativity.",
            ConflictKind.RivalsDiffer => $"{other} and {Conflict.Describe(conflict.RankedRival!, bnf)} go on with the same token, "
                + $"but rank differently against {one}.",
            _ => $"The next token doesn't tell whether {one} {ends} or {other} goes on.",
        };
    }

    private IEnumerable<string> Remedies(ConflictCause cause)
    {
        var conflict = cause.Conflicts[0];
        var closing = Advice.ClosingToken(conflict.Complete, conflict.Terminal, bnf);
        if (cause.Kind != ConflictKind.BeyondPrecedence && cause.Conflicts.FirstOrDefault(IsTied) is { } tied)
        {
            return [Matching(tied) ?? closing];
        }

        return cause.Kind switch
        {
            ConflictKind.SameText => ["make them differ", "let one production read both and tell them apart in a rule"],
            ConflictKind.UnrankedOperator => [OperatorRanking(cause) ?? closing],
            ConflictKind.AssociativityDiffers when cause.Conflicts.All(IsWithinOneNonterminal) =>
                ["give them the same Associativity", "different precedences"],
            ConflictKind.AssociativityDiffers => [Ranking([conflict], cause.Conflicts) ?? closing],
            _ => WaysToPart(cause, closing),
        };

        bool IsTied(LalrConflict each) =>
            each.RankedRival is not null && (each.Complete.Precedence is not null || each.Rival.Rule.Owner.Id == cause.Culprit.Id);
    }

    private IEnumerable<string> WaysToPart(ConflictCause cause, string closing)
    {
        if (cause.Conflicts.All(IsLongerForm) && HidesNothing(cause.Conflicts, _ => Winner.GoingOn))
        {
            yield return "add a closing token";
            yield return "merge the two into one production with an optional part [...]";
        }
        else
        {
            yield return closing;
        }

        if (cause.Kind == ConflictKind.Unranked && Ranking(cause.Conflicts, cause.Conflicts) is { } ranking)
        {
            yield return ranking;
        }
    }

    /// <summary>Rules that go on with the same token must rank alike. Null if that would hide something.</summary>
    private string? Matching(LalrConflict conflict)
    {
        var (rival, model) = (conflict.Rival.Rule.Owner, conflict.RankedRival!);
        var after = reachability.IsSpent ? null : DeadEndReversal.Apply(table.Supposing(rival.Id, model.Precedence!), reachability);
        return HidesNoMore(after) ? $"give {rival.Name} the Precedence and Associativity of {model.Owner.Name}" : null;
    }

    /// <summary>Null if each ranking would hide something.</summary>
    private string? Ranking(IReadOnlyList<LalrConflict> named, IReadOnlyList<LalrConflict> all)
    {
        var complete = named[0].Complete.Owner;
        var between = all.Where(conflict => conflict.Complete.Owner.Id == complete.Id).ToList();
        var harmless = new[] { Winner.GoingOn, Winner.Ending }.Where(winner => HidesNothing(between, _ => winner)).ToList();
        var rivals = named.Select(conflict => conflict.Rival.Rule.Owner).ToList();
        return harmless.Count == 0 ? null : Advice.Ranking(complete, rivals, harmless is [var only] ? only : null);
    }

    /// <summary>Null if the operator would hide something both as the tightest and as the loosest.</summary>
    private string? OperatorRanking(ConflictCause cause)
    {
        var culprit = cause.Culprit;
        var withOthers = cause.Conflicts.Where(conflict => conflict.Complete.Owner.Id != conflict.Rival.Rule.Owner.Id).ToList();
        var isFree = withOthers.TrueForAll(IsWithinOneNonterminal);
        var mayBeTightest = isFree || HidesNothing(withOthers, conflict => Ends(conflict) ? Winner.Ending : Winner.GoingOn);
        var mayBeLoosest = isFree || HidesNothing(withOthers, conflict => Ends(conflict) ? Winner.GoingOn : Winner.Ending);
        var others = Advice.Names(withOthers.Select(conflict => Ends(conflict) ? conflict.Rival.Rule.Owner : conflict.Complete.Owner));
        return (mayBeTightest, mayBeLoosest) switch
        {
            (true, true) => $"set Precedence on {culprit.Name}: higher binds tighter",
            (true, false) => $"set Precedence on {culprit.Name}, higher than on {others}",
            (false, true) => $"set Precedence on {culprit.Name}, lower than on {others}",
            _ => null,
        };

        bool Ends(LalrConflict conflict) => conflict.Complete.Owner.Id == culprit.Id;
    }

    private bool HidesNothing(IEnumerable<LalrConflict> conflicts, Func<LalrConflict, Winner> winner)
    {
        var settled = conflicts.Select(conflict => conflict.SettledFor(winner(conflict)));
        return hiding is null || HidesNoMore(reachability.Under([.. hiding.Settlements, .. settled]));
    }

    /// <summary>True also if the budget didn't suffice to tell.</summary>
    private bool HidesNoMore(Hiding? after) => hiding is null || after is null || after.Parts.IsSubsetOf(hiding.Parts);
}
