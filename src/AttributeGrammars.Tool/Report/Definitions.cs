using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Tool.Graphs;
using AttributeGrammars.Tool.Support;
using AttributeGrammars.Tool.Views;
using static AttributeGrammars.Tool.Support.Markup;

namespace AttributeGrammars.Tool.Report;

/// <summary>
/// For each attribute of each nonterminal, links to the rules that define it. The page has each list once, as a template,
/// and its script shows that when a box names it.
/// </summary>
internal sealed class Definitions(GrammarView grammar, Anchors anchors)
{
    /// <summary>By the id of the type that a rule knows the attribute's node as.</summary>
    private readonly ILookup<(string Type, Slot Slot), (ProductionView Production, RuleView Rule)> rules = (
        from production in grammar.Productions
        from rule in production.Rules
        from target in rule.Occurrences.Take(1)
        select (Key: (production.Production.TypeAt(target).Id, target.Slot), Definition: (production, rule)))
        .ToLookup(pair => pair.Key, pair => pair.Definition);

    /// <summary>By the id of a production's type, all the nonterminals that parents may know it as.</summary>
    private readonly ILookup<string, Symbol> symbols = grammar.Nonterminals
        .SelectMany(view => view.Symbol.Productions, (view, production) => (production.Type.Id, view.Symbol))
        .ToLookup(pair => pair.Id, pair => pair.Symbol);

    public Markup Templates => Each(grammar.Nonterminals, view => Each(view.Symbol.Slots, slot => Template(view.Symbol, slot)));

    public Markup For(NonterminalView view, Vertex vertex) => vertex.Slot is { } slot ? Reference(view.Symbol, slot) : None;

    /// <summary>Only what comes from outside the production has its rules elsewhere.</summary>
    public Markup For(ProductionView view, Vertex vertex) => vertex switch
    {
        { Role: Role.Inherited, Node.Parent: null } => Reference(view.Production.Left, vertex.Slot!),
        { Role: Role.Synthesized, Node.Parent: not null } =>
            Reference(view.Production.Children.First(child => child.Name == vertex.Node.Caption).Symbol, vertex.Slot!),
        _ => None,
    };

    private Markup Reference(Symbol symbol, Slot slot) => Of($" data-definitions=\"{IdOf(symbol, slot)}\"");

    private string IdOf(Symbol symbol, Slot slot) => anchors.For((symbol, slot), "of", $"{symbol.Type.Name} {slot.Identifier}");

    private Markup Template(Symbol symbol, Slot slot)
    {
        var productions = symbol.Productions.Select(production => production.Type.Id);
        var types = slot.IsInherited ? productions.SelectMany(id => symbols[id]).Select(known => known.Type.Id).Distinct() : productions;
        var found = types.SelectMany(type => rules[(type, slot)]).ToList();
        var content = found.Count > 0 ? Of($"is defined in {Each(found, LinkTo, ", ")}.")
            : slot.IsInherited ? Of($"has no rule: Evaluate is given it.")
            : Of($"has no rule that the report shows.");
        return Of($"""<template id="{IdOf(symbol, slot)}">{content}</template>""");
    }

    private Markup LinkTo((ProductionView Production, RuleView Rule) found)
    {
        var child = found.Rule.Target?.Node.Caption is [_, ..] name ? $" for {name}" : "";
        return Parts.Link(anchors.Of(found.Production, found.Rule), found.Production.Name + child);
    }
}
