namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Names a hidden part of a grammar in the words of its syntax string.</summary>
internal sealed class PartNames(Bnf bnf, HashSet<GrammarPart> hidden)
{
    public string Of(GrammarPart part)
    {
        var (rule, owner, symbol) = (part.Rule, part.Owner.Name, bnf.Names[part.Rule.Left]);
        var parsed = bnf.RulesOf(rule.Left)
            .Where(other => other.Role == rule.Role && other.Owner.Id == rule.Owner.Id && !hidden.Contains(part with { Rule = other }));
        var difference = parsed.Select(other => Difference(rule, other)).OrderBy(each => each.Size).FirstOrDefault().Words;
        return rule.Role switch
        {
            RuleRole.Upcast => $"{owner} in place of {symbol}",
            RuleRole.Absent => $"{owner} without {symbol}",
            RuleRole.Present => $"{owner} with {Spell(rule.Right)}",
            RuleRole.FirstItem when difference is null => $"{owner} with just one item in {symbol}",
            RuleRole.NextItem when difference is null => $"{owner} with a further item in {symbol}",
            RuleRole.FirstItem => $"{owner}'s first item {difference}",
            RuleRole.NextItem => $"{owner}'s further item {difference}",
            _ => difference is null ? owner : $"{owner} {difference}",
        };
    }

    /// <summary>What sets one spelled-out case of a syntax string apart from another.</summary>
    private (int Size, string? Words) Difference(BnfRule rule, BnfRule other)
    {
        var prefix = CommonLength(rule.Right, other.Right);
        var suffix = CommonLength(rule.Right.Skip(prefix).Reverse(), other.Right.Skip(prefix).Reverse());
        var (own, lacking) = (Middle(rule), Middle(other));
        return (own.Count + lacking.Count, own.Count > 0 ? $"with {Spell(own)}" : $"without {Spell(lacking)}");

        List<Piece> Middle(BnfRule of) => [.. of.Right.Take(of.Right.Count - suffix).Skip(prefix)];

        static int CommonLength(IEnumerable<Piece> one, IEnumerable<Piece> other) =>
            one.Zip(other, (a, b) => a.Symbol == b.Symbol).TakeWhile(isSame => isSame).Count();
    }

    private string Spell(IEnumerable<Piece> pieces) =>
        string.Join(" ", pieces.Where(piece => !bnf.IsUnwritten(piece.Symbol)).Select(piece => bnf.Names[piece.Symbol]));
}
