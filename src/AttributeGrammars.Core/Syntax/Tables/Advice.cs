using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Notation;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>The ways to part a rule that could end from those that could go on, as clauses of a message.</summary>
internal static class Advice
{
    public static string AnyOf(IEnumerable<string> clauses)
    {
        var sentence = string.Join(", or ", clauses);
        return $"{char.ToUpperInvariant(sentence[0])}{sentence[1..]}.";
    }

    public static string ClosingToken(BnfRule complete, int terminal, Bnf bnf) => complete.Role switch
    {
        RuleRole.Production => $"add a closing token to {complete.Owner.Name}",
        RuleRole.FirstItem or RuleRole.NextItem => $"add a closing token to each item of {Conflict.Describe(complete, bnf)}",
        _ => $"put a token of its own between {Conflict.Describe(complete, bnf)} and the {bnf.Names[terminal]} that can follow it",
    };

    /// <summary>The precedence that makes one side win. With no winner, either may.</summary>
    public static string Ranking(SyntaxType complete, IReadOnlyList<SyntaxType> rivals, Winner? winner)
    {
        var others = rivals.Where(rival => rival.Id != complete.Id).ToList();
        if (others.Count == 0)
        {
            var grouping = winner == Winner.GoingOn ? "Associativity.Right" : "Associativity.Left";
            return complete.Syntax.Precedence is not null ? $"set {grouping} on {complete.Name}"
                : winner == Winner.GoingOn ? $"set Precedence and {grouping} on {complete.Name}"
                : $"set Precedence on {complete.Name}";
        }

        var unranked = others.Prepend(complete).Where(type => type.Syntax.Precedence is null).ToList();
        var (higher, lower) = winner == Winner.Ending ? (complete.Name, Names(others)) : (Names(others), complete.Name);
        return unranked.Count == 0 ? $"give {higher} a higher Precedence than {lower}"
            : winner is null ? $"set Precedence on {Names(unranked)}: higher binds tighter"
            : $"set Precedence on {Names(unranked)}, so that it is higher on {higher} than on {lower}";
    }

    public static string Names(IEnumerable<SyntaxType> types) => Wording.Series([.. types.Select(type => type.Name).Distinct()]);
}
