using AttributeGrammars.Core.Syntax.Notation;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Something that should be in some text that parses: a case of a production, or a way to read a part of one.</summary>
/// <param name="Rule">The rule that reads it.</param>
/// <param name="Use">For an optional part, a list or a choice: where it stands, since productions share those that read alike.</param>
internal readonly record struct GrammarPart(BnfRule Rule, Item? Use)
{
    public SyntaxType Owner => (Use?.Rule ?? Rule).Owner;

    public bool IsList => Rule.Role is RuleRole.FirstItem or RuleRole.NextItem;

    public static IEnumerable<GrammarPart> AllOf(Bnf bnf) => bnf.Rules.SelectMany(rule => rule.ReadsNode
        ? [new GrammarPart(rule, null)]
        : bnf.UsesOf(rule.Left).Where(use => use.Rule.Left != rule.Left).Select(use => new GrammarPart(rule, use)));
}
