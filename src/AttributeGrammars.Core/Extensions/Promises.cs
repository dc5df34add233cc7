using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Extensions;

/// <summary>
/// The absolute test, with each imported type held to its promise. If every assembly passes it, and its productions keep the promises
/// of their bases, then no tree over any set of them has a cycle. These are the flow types of Kaminski and Van Wyk.
/// </summary>
internal sealed class Promises
{
    private readonly Hierarchy hierarchy;
    private readonly Dictionary<string, Nonterminal> nonterminals;
    private readonly HashSet<string> children;

    public Promises(LoweredGrammar grammar, Verdict verdict, CancellationToken cancellation)
    {
        var dependencies = verdict.Absolute.Grammar;
        hierarchy = grammar.Hierarchy;
        nonterminals = dependencies.Nonterminals.Where(each => each.IsSymbol).ToDictionary(each => each.Symbol.Type.Id);
        children = [.. grammar.Productions.SelectMany(production => production.Children).Select(child => child.Symbol.Type.Id)];
        var admitted = dependencies.Nonterminals.Select(Admitted).ToList();
        Relation[] promised = [.. dependencies.Nonterminals.Select(Promised)];
        Test = AbsoluteTest.Run(dependencies, promised, (left, edges) => edges.Intersect(admitted[left.Number]), cancellation);
    }

    public AbsoluteTest Test { get; }

    public Symbol SymbolOf(NodeType type) => nonterminals[type.Id].Symbol;

    /// <summary>What one of this project's types promises to other assemblies.</summary>
    public Promise Of(NodeType type)
    {
        var passing = SymbolOf(type).Slots.Where(slot => slot.InvolvesParent).Select(slot => slot.Identifier);
        var pairs = Dependencies(type).Select(pair => (Inherited: pair.Inherited.Identifier, Synthesized: pair.Synthesized.Identifier));
        var sorted = pairs.Distinct().OrderBy(pair => $"{pair.Synthesized} {pair.Inherited}", StringComparer.Ordinal);
        return new([.. passing.OrderBy(identifier => identifier, StringComparer.Ordinal)], [.. sorted]);
    }

    private static Relation Promised(Nonterminal nonterminal)
    {
        var relation = new Relation(nonterminal.Attributes.Count);
        var numbers = nonterminal.Symbol.Numbers.ToLookup(pair => pair.Key.Identifier, pair => pair.Value);
        var edges =
            from pair in nonterminal is { IsSymbol: true, Symbol.Type.Published: { } published } ? published.Promise.Dependencies : []
            from inherited in numbers[pair.Inherited]
            from synthesized in numbers[pair.Synthesized]
            select (inherited, synthesized);
        edges.ToList().ForEach(edge => relation.Add(edge.inherited, edge.synthesized));
        return relation;
    }

    /// <summary>A signal is in no contract, since the parent that reads through it makes it up.</summary>
    private static Relation Admitted(Nonterminal nonterminal)
    {
        if (nonterminal is not { IsSymbol: true, Symbol.Type.IsImported: true })
        {
            return nonterminal.DownAndUp;
        }

        var relation = new Relation(nonterminal.Attributes.Count);
        foreach (var (from, to) in nonterminal.DownAndUp.Edges.Where(edge => nonterminal.Attributes[edge.To].Slot.Kind == SlotKind.Signal))
        {
            relation.Add(from, to);
        }

        return relation;
    }

    /// <summary>An open type that is nobody's child leaves those who derive from it all the room that its base has.</summary>
    private IEnumerable<(Slot Inherited, Slot Synthesized)> Dependencies(NodeType type)
    {
        var slots = SymbolOf(type).Slots;
        var own = Test.Induced[nonterminals[type.Id].Number].Edges.Select(edge => (slots[edge.From], Synthesized: slots[edge.To]));
        var isWidened = !type.IsImported && hierarchy.IsOpen(type) && !hierarchy.IsTop(type) && !children.Contains(type.Id);
        return own.Where(pair => pair.Synthesized.Kind != SlotKind.Signal)
            .Concat(isWidened ? Dependencies(hierarchy.Lineage(type)[1]) : []);
    }
}
