using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Analysis;

/// <summary>
/// A grammar as the textbooks have it: numbered attributes, productions with a fixed number of children, and edges.
/// Each list and optional child is a nonterminal of its own, so that whatever holds here holds for every length.
/// </summary>
internal sealed class DependencyGrammar
{
    private readonly ILookup<Nonterminal, Alternative> byLeft;
    private readonly ILookup<Nonterminal, (Alternative, int)> byChild;

    public DependencyGrammar(IReadOnlyList<Nonterminal> nonterminals, IEnumerable<Alternative> alternatives)
    {
        Nonterminals = nonterminals;
        List<Alternative> all = [.. alternatives];
        byLeft = all.ToLookup(alternative => alternative.Left);
        int[][] children = [.. nonterminals.Select(left => byLeft[left].SelectMany(a => a.Right).Select(child => child.Number).ToArray())];
        Alternatives = [.. new Components(children).Order.SelectMany(number => byLeft[nonterminals[number]])];
        byChild = Alternatives
            .SelectMany(alternative => alternative.Positions.Select(position => (alternative, position)))
            .ToLookup(use => use.alternative.At(use.position), use => (use.alternative, use.position));
    }

    /// <summary>In the order of their numbers.</summary>
    public IReadOnlyList<Nonterminal> Nonterminals { get; }

    /// <summary>Those of children before those of their parents, as far as recursion allows.</summary>
    public IReadOnlyList<Alternative> Alternatives { get; }

    public IEnumerable<Alternative> AlternativesOf(Nonterminal left) => byLeft[left];

    public IEnumerable<(Alternative Parent, int Position)> UsesOf(Nonterminal child) => byChild[child];

    public DependencyGrammar Where(Func<Alternative, bool> keep) => new(Nonterminals, Alternatives.Where(keep));

    public Relation[] EmptyRelations() => [.. Nonterminals.Select(nonterminal => new Relation(nonterminal.Attributes.Count))];
}

/// <summary>A symbol, or one production's list or optional child.</summary>
internal sealed class Nonterminal(int number, Symbol symbol, IReadOnlyList<Port> attributes)
{
    public int Number => number;

    /// <summary>For a list or an optional child, the symbol of its elements.</summary>
    public Symbol Symbol => symbol;

    public IReadOnlyList<Port> Attributes => attributes;

    /// <summary>The list or optional child that it stands for; null for a symbol.</summary>
    public Child? Sequence { get; init; }

    public bool IsSymbol => Sequence is null;

    /// <summary>Every edge from an inherited attribute to a synthesized one.</summary>
    public Relation DownAndUp => field ??= AllDownAndUp();

    public static Nonterminal Of(int number, Symbol symbol) =>
        new(number, symbol, [.. symbol.Slots.Select(slot => new Port(slot, slot.IsInherited))]);

    private Relation AllDownAndUp()
    {
        var edges = new Relation(attributes.Count);
        var direction = Enumerable.Range(0, attributes.Count).ToLookup(i => attributes[i].IsInherited);
        foreach (var from in direction[true])
        {
            foreach (var to in direction[false])
            {
                edges.Add(from, to);
            }
        }

        return edges;
    }
}

/// <summary>An attribute of a nonterminal. A list may have several for one slot of its elements, in either direction.</summary>
internal readonly record struct Port(Slot Slot, bool IsInherited);
