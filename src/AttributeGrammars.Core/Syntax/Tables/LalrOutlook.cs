namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Tells whether LALR(1) would get rid of a conflict that LL(1) has.</summary>
/// <param name="table">The same grammar's LALR(1) table.</param>
/// <param name="hiding">What that hides, if it is known.</param>
internal sealed class LalrOutlook(LalrTable table, Hiding? hiding)
{
    private readonly ILookup<string, LalrConflict> conflicts = table.Conflicts
        .SelectMany(conflict => new[] { conflict.Complete, conflict.Rival.Rule }, (conflict, rule) => (rule.Owner.Id, Conflict: conflict))
        .ToLookup(pair => pair.Id, pair => pair.Conflict);

    /// <summary>A sentence, or nothing if the productions of these rules would still have a problem that precedence can't solve.</summary>
    public string AdviceFor(params BnfRule[] rules)
    {
        var remaining = rules.SelectMany(rule => conflicts[rule.Owner.Id]).ToList();
        var hides = hiding?.Outermost.Exists(part => rules.Any(rule => rule.Owner.Id == part.Owner.Id)) == true;
        return hides || !remaining.TrueForAll(YieldsToPrecedence) ? ""
            : remaining.Count > 0 ? "Or use ParserKind.Lalr1, with Precedence."
            : "Or use ParserKind.Lalr1.";
    }

    private bool YieldsToPrecedence(LalrConflict conflict) =>
        conflict.Rival.Next is not null && table.Precedences.CouldDecide(conflict.Complete, conflict.Rival.Rule);
}
