using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Printing;

/// <summary>The terminals that each symbol's texts can start with, and whether one of the texts is empty.</summary>
internal sealed class FirstSets
{
    private readonly Dictionary<int, HashSet<int>> firsts;
    private readonly HashSet<int> nullable = [];

    public FirstSets(List<PrintProduction> productions)
    {
        var symbols = productions.SelectMany(production => production.Symbols).Distinct();
        firsts = symbols.ToDictionary(symbol => symbol, _ => new HashSet<int>());
        for (var size = -1; size != Size;)
        {
            size = Size;

            // Productions are listed from the start symbol down, so this order needs the fewest rounds.
            foreach (var production in Enumerable.Reverse(productions))
            {
                HashSet<int> first = [];
                nullable.UnionWith(AddFirst(production.Parts, first) ? production.Symbols : []);
                Array.ForEach(production.Symbols, symbol => firsts[symbol].UnionWith(first));
            }
        }
    }

    private int Size => nullable.Count + firsts.Values.Sum(first => first.Count);

    /// <summary>Adds the terminals that a sequence can start with, and says whether it can be empty.</summary>
    public bool AddFirst(IEnumerable<Part> parts, HashSet<int> first) => parts.All(part => AddFirst(part, first));

    public bool AddFirst(Part part, HashSet<int> first)
    {
        switch (part)
        {
            case Part.Literal literal:
                first.Add(literal.Terminal);
                return false;
            case Part.Line line:
                first.Add(line.Terminal);
                return false;
            case Part.Reference { Parameter: var parameter }:
                first.UnionWith(parameter.IsChild ? firsts[parameter.Symbol] : parameter.Terminals);
                return nullable.Contains(parameter.Symbol);
            case Part.Optional optional:
                AddFirst(optional.Body, first);
                return true;
            case Part.Repetition list when AddFirst(list.Body, first):
                AddFirst(list.Separator, first);
                return true;
            case Part.Repetition list:
                return !list.AtLeastOnce;
            case Part.Choice choice:
                return choice.Alternatives.Aggregate(false, (isEmpty, alternative) => AddFirst(alternative, first) || isEmpty);
            default:
                return true;
        }
    }
}
