using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Tells which parts of a grammar some settlements hide, or would hide. All its answers share one budget.</summary>
/// <param name="bnf">The rules.</param>
/// <param name="move">The state after a state and a symbol, before anything was settled.</param>
/// <param name="cancellation">Ends the work.</param>
internal sealed class Reachability(Bnf bnf, Func<int, int, int> move, CancellationToken cancellation)
{
    private const long Steps = 200_000_000;

    private readonly Budget budget = new(Steps, cancellation);

    public Func<int, int, int> Move => move;

    public bool IsSpent => budget.IsSpent;

    /// <summary>Null if the budget doesn't suffice.</summary>
    public Hiding? Under(IReadOnlyList<Settlement> settlements)
    {
        if (settlements.Count == 0)
        {
            return new Hiding(settlements, [], [], []);
        }

        if (AcceptedParses.Of(bnf, move, settlements, budget) is not { } parses)
        {
            return null;
        }

        var (rules, parts) = (parses.Rules(), parses.Parts());
        HashSet<(Item?, RuleRole)> listEnds = [.. parts.Select(part => (part.Use, part.Rule.Role))];
        HashSet<int> symbols = [bnf.Rules[0].Left, .. rules.Select(rule => rule.Left)];
        var hidden = GrammarPart.AllOf(bnf).Where(part => !IsParsed(part)).ToList();
        var outermost = hidden.FindAll(part => part.Use is { } use ? rules.Contains(use.Rule) : symbols.Contains(part.Rule.Left));
        var deadEnds = settlements.Where(settled => settled.Winner != Winner.Neither && !parses.TakesWinnerOf(settled));
        return new Hiding(settlements, [.. hidden], outermost, [.. deadEnds]);

        // A list must be able to have one item, and more. Which case of its item comes last doesn't matter.
        bool IsParsed(GrammarPart part) => rules.Contains(part.Rule)
            && (part.Use is null || (part.IsList ? listEnds.Contains((part.Use, part.Rule.Role)) : parts.Contains(part)));
    }
}

/// <summary>What some settlements do to a grammar.</summary>
/// <param name="Settlements">The settlements.</param>
/// <param name="Parts">All that is in no accepted parse.</param>
/// <param name="Outermost">The same, without what is lost only because all that holds it is.</param>
/// <param name="DeadEnds">The settlements whose winner is in no accepted parse.</param>
internal sealed record Hiding(
    IReadOnlyList<Settlement> Settlements, HashSet<GrammarPart> Parts, List<GrammarPart> Outermost, List<Settlement> DeadEnds)
{
    /// <summary>The settlements with another winner in some of them.</summary>
    public List<Settlement> With(IEnumerable<Settlement> changed, Winner winner) =>
        [.. Settlements.Except(changed), .. changed.Select(settled => settled with { Winner = winner })];
}
