using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Where the productions' precedences may choose between a rule that ends and one that goes on, and how they do.</summary>
internal sealed class Precedences(Bnf bnf, FirstFollow sets)
{
    private readonly Dictionary<BnfRule, bool> mayEnd = [];

    /// <summary>A production's precedence as some advice would have it.</summary>
    public (string Production, Precedence Precedence)? Supposed { get; init; }

    /// <summary>Null if they don't decide.</summary>
    public Winner? Decide(BnfRule complete, BnfRule rival) =>
        Of(complete) is { } ending && Of(rival) is { } goingOn && MayEnd(complete) ? Compare(ending, goingOn) : null;

    /// <summary>Whether the right Precedence on the rules' two productions would decide.</summary>
    public bool CouldDecide(BnfRule complete, BnfRule rival) => MayEnd(complete) && FollowsItsOwner(complete) && FollowsItsOwner(rival);

    private static Winner? Compare(Precedence ending, Precedence goingOn) =>
        ending.Level > goingOn.Level ? Winner.Ending
        : ending.Level < goingOn.Level ? Winner.GoingOn
        : ending.Grouping != goingOn.Grouping ? null
        : ending.Grouping switch { Grouping.Left => Winner.Ending, Grouping.Right => Winner.GoingOn, _ => Winner.Neither };

    private Precedence? Of(BnfRule rule) =>
        Supposed is var (production, precedence) && rule.Owner.Id == production && FollowsItsOwner(rule) ? precedence : rule.Precedence;

    /// <summary>A part that several productions share has a precedence only while they all have the same.</summary>
    private bool FollowsItsOwner(BnfRule rule) => rule.ReadsNode
        ? rule.Role == RuleRole.Production
        : bnf.UsesOf(rule.Left).All(use => use.Rule.Owner.Id == rule.Owner.Id && (use.Rule.Left == rule.Left || FollowsItsOwner(use.Rule)));

    /// <summary>
    /// Preferring a rule that can be empty, or one that can wrap a node around itself, could make the parser loop without reading.
    /// An optional part that is just a child is better spelled out, which a conflict brings about.
    /// </summary>
    private bool MayEnd(BnfRule rule)
    {
        if (!mayEnd.TryGetValue(rule, out var may))
        {
            var isOptionalChild = rule.Role == RuleRole.Present && OnlyPiece(rule)?.Cells[0].Parameter?.Given.Node is not null;
            mayEnd[rule] = may = !sets.IsNullable(new Item(rule, 0)) && !isOptionalChild && !WrapsItself(rule);
        }

        return may;
    }

    private bool WrapsItself(BnfRule first)
    {
        HashSet<int> reached = [];
        var pending = new Stack<BnfRule>([first]);
        while (pending.Count > 0)
        {
            if (OnlyPiece(pending.Pop()) is { Symbol: var symbol } && reached.Add(symbol))
            {
                bnf.RulesOf(symbol).ToList().ForEach(pending.Push);
            }
        }

        return reached.Contains(first.Left);
    }

    /// <summary>The piece that can't be empty, if there is just one.</summary>
    private Piece? OnlyPiece(BnfRule rule) =>
        rule.Right.Where(piece => !sets.IsNullable(piece.Symbol)).ToList() is [var only] ? only : null;
}
