using AttributeGrammars.Tool.Views;

namespace AttributeGrammars.Tool.Report;

/// <summary>Gives each part of the page an id of its own, which reads well in a link.</summary>
internal sealed class Anchors
{
    private readonly Dictionary<(object Owner, string Wanted), string> ids = [];
    private readonly HashSet<string> taken = [];

    public string Of(GrammarView grammar, string part) => For(grammar.Subject.Id, part, grammar.Subject.Name);

    public string Of(NonterminalView view) => For(view.Graph, "nonterminal", view.Symbol.Type.Name);

    public string Of(ProductionView view) => For(view.Graph, "production", view.Production.Type.Name);

    public string Of(ProductionView production, RuleView rule) =>
        For(rule, "rule", $"{production.Production.Type.Name} {rule.Target?.Spelling ?? "Do"}");

    public string Of(FindingView finding) => For(finding, "finding", finding.Id);

    public string For(object owner, string kind, string name)
    {
        var wanted = $"{kind}-{string.Concat(name.Select(c => char.IsLetterOrDigit(c) ? c : '_'))}";
        if (!ids.TryGetValue((owner, wanted), out var id))
        {
            id = wanted;
            for (var n = 2; !taken.Add(id); n++)
            {
                id = $"{wanted}-{n}";
            }

            ids[(owner, wanted)] = id;
        }

        return id;
    }
}
