using Arc = (string From, string To);

namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>
/// The class of a non-circular sketch with only plain children, straight from the definitions, on sets of pairs of names.
/// An attribute of a production is a name such as <c>2.S0</c>: its position, then the attribute.
/// </summary>
internal sealed class PlainClassifier
{
    private const int MostPasses = 40;
    private const int MostLevels = 8;

    private readonly List<(TypeSketch[] Symbols, HashSet<Arc> Arcs)> productions;
    private readonly List<TypeSketch> symbols;

    private PlainClassifier(Sketch sketch)
    {
        symbols = [.. sketch.Types.Where(type => !type.IsProduction)];
        productions = [.. sketch.Productions.Select(production => ((TypeSketch[])[production.Base!, .. production.Children.Select(child => child.Type)], Normal(production)))];
    }

    /// <summary>As the report words it.</summary>
    public static string Classify(Sketch sketch) => new PlainClassifier(sketch).Classify();

    private static int Position(string name) => name[0] - '0';

    private static bool IsGiven(string name) => Sketch.IsInherited(name[2..]) == (Position(name) == 0);

    private static HashSet<Arc> Normal(TypeSketch production)
    {
        var direct = production.Rules.SelectMany(rule => rule.Reads.Select(read => (Name(read.Child, read.Attribute), Name(rule.Child, rule.Attribute))));
        return [.. Closure(direct).Where(arc => IsGiven(arc.From) && arc.To != "0.L0")];

        static string Name(ChildSketch? child, string attribute) => $"{child?.Name[1..] ?? "0"}.{attribute}";
    }

    private static HashSet<Arc> Closure(IEnumerable<Arc> arcs)
    {
        HashSet<Arc> closure = [.. arcs];
        foreach (var middle in closure.Select(arc => arc.To).Distinct().ToList())
        {
            var onward = closure.Where(arc => arc.From == middle).ToList();
            closure.UnionWith([.. closure.Where(arc => arc.To == middle).SelectMany(first => onward.Select(second => (first.From, second.To)))]);
        }

        return closure;
    }

    private static bool HasCycle(HashSet<Arc> closure) => closure.Any(arc => arc.From == arc.To);

    private static IEnumerable<Arc> At(int position, IEnumerable<Arc> arcs) => arcs.Select(arc => ($"{position}.{arc.From}", $"{position}.{arc.To}"));

    private static IEnumerable<Arc> Among(int position, IEnumerable<Arc> arcs) =>
        arcs.Where(arc => Position(arc.From) == position && Position(arc.To) == position).Select(arc => (arc.From[2..], arc.To[2..]));

    private static HashSet<Arc> Upward(HashSet<Arc> closure) => [.. Among(0, closure).Where(arc => Sketch.IsInherited(arc.From) && !Sketch.IsInherited(arc.To))];

    private string Classify()
    {
        var (rightward, alternating) = (Passes(_ => 1), Math.Min(Passes(pass => pass % 2 == 0 ? 1 : -1), Passes(pass => pass % 2 == 0 ? -1 : 1)));
        var byDependencies = ByDependencies();
        var besides = $" and {byDependencies}{(byDependencies == "ordered" ? "" : ", but not ordered")}";
        return !symbols.SelectMany(symbol => symbol.Attributes).Any(Sketch.IsInherited) ? "S-attributed"
            : rightward == 1 ? "L-attributed"
            : rightward < MostPasses ? $"multi-pass ({rightward} passes){besides}"
            : alternating < MostPasses ? $"alternating-pass ({alternating} pass{(alternating == 1 ? "" : "es")}){besides}"
            : byDependencies;
    }

    /// <summary>Starts with every attribute in the first pass, and puts off whatever can't be computed in time.</summary>
    private int Passes(Func<int, int> direction)
    {
        Dictionary<(TypeSketch, string), int> passes = [];
        for (var changed = true; changed && passes.Values.All(pass => pass < MostPasses);)
        {
            changed = false;
            foreach (var (right, (from, to)) in productions.SelectMany(production => production.Arcs.Select(arc => (production.Symbols, arc))))
            {
                var (read, defined) = (passes.GetValueOrDefault((right[Position(from)], from[2..]), 1), passes.GetValueOrDefault((right[Position(to)], to[2..]), 1));
                var isInTime = Position(from) == 0 || Position(to) == 0 || Math.Sign(Position(to) - Position(from)) == direction(defined);
                if (defined < read || (defined == read && !isInTime))
                {
                    (passes[(right[Position(to)], to[2..])], changed) = (defined + 1, true);
                }
            }
        }

        return passes.Values.Append(1).Max();
    }

    private string ByDependencies()
    {
        var everywhere = Induce(isAbsolute: false);
        if (Fits(everywhere) && Fits(Partitioned(everywhere)))
        {
            return "ordered";
        }

        if (Fits(everywhere) && Fits(Partitioned(Promoted(everywhere))))
        {
            return "extended ordered";
        }

        var absolute = Induce(isAbsolute: true);
        var graphs = symbols.ToDictionary(symbol => symbol, symbol => new List<HashSet<Arc>> { absolute[symbol] });
        for (var level = 0; level < MostLevels; level++)
        {
            var pasted = productions.SelectMany(production => Combine(production, graphs).Select(closure => (Left: production.Symbols[0], Closure: closure))).ToList();
            if (!pasted.Exists(one => HasCycle(one.Closure)))
            {
                return level == 0 ? "absolutely non-circular" : $"non-circular with bounded lookahead, NC({level})";
            }

            graphs = pasted.GroupBy(one => one.Left, one => Upward(one.Closure)).ToDictionary(same => same.Key, same => same.Distinct(HashSet<Arc>.CreateSetComparer()).ToList());
        }

        return "non-circular";
    }

    private static IEnumerable<HashSet<Arc>> Combine((TypeSketch[] Symbols, HashSet<Arc> Arcs) production, Dictionary<TypeSketch, List<HashSet<Arc>>> graphs) =>
        Enumerable.Range(1, production.Symbols.Length - 1)
            .Aggregate((IEnumerable<IEnumerable<Arc>>)[production.Arcs], (sofar, i) => sofar.SelectMany(arcs => graphs[production.Symbols[i]].Select(graph => arcs.Concat(At(i, graph)))))
            .Select(Closure);

    private Dictionary<TypeSketch, HashSet<Arc>> Induce(bool isAbsolute)
    {
        var induced = symbols.ToDictionary(symbol => symbol, _ => new HashSet<Arc>());
        for (var before = -1; before < (before = induced.Values.Sum(arcs => arcs.Count));)
        {
            foreach (var (right, arcs) in productions)
            {
                var closure = Closure(arcs.Concat(right.SelectMany((symbol, i) => At(i, isAbsolute && i == 0 ? [] : induced[symbol]))));
                for (var i = 0; i < (isAbsolute ? 1 : right.Length); i++)
                {
                    induced[right[i]].UnionWith(isAbsolute ? Upward(closure) : Among(i, closure));
                }
            }
        }

        return induced;
    }

    private bool Fits(Dictionary<TypeSketch, HashSet<Arc>> orders) =>
        !productions.Exists(production => HasCycle(Closure(production.Arcs.Concat(production.Symbols.SelectMany((symbol, i) => At(i, orders[symbol]))))));

    /// <summary>Peels off, from the end, the synthesized attributes that nothing left needs, then such inherited ones, and so on.</summary>
    private Dictionary<TypeSketch, HashSet<Arc>> Partitioned(Dictionary<TypeSketch, HashSet<Arc>> induced) => symbols.ToDictionary(symbol => symbol, symbol =>
    {
        var (left, closure) = (symbol.Attributes.ToList(), Closure(induced[symbol]));
        HashSet<Arc> order = [];
        for (var inherited = false; left.Count > 0; inherited = !inherited)
        {
            var part = left.FindAll(name => Sketch.IsInherited(name) == inherited && !left.Exists(other => Sketch.IsInherited(other) != inherited && closure.Contains((name, other))));
            left.RemoveAll(part.Contains);
            order.UnionWith(left.SelectMany(earlier => part.Select(later => (earlier, later))));
        }

        return order;
    });

    private Dictionary<TypeSketch, HashSet<Arc>> Promoted(Dictionary<TypeSketch, HashSet<Arc>> induced)
    {
        var links = productions.ConvertAll(production => (production.Symbols, Arcs: production.Arcs.Where(arc => Position(arc.From) != Position(arc.To)).ToList()));
        var cosignificant = links.SelectMany(production => production.Arcs.Select(arc => (production.Symbols[Position(arc.To)], arc.To[2..]))).ToHashSet();
        var added =
            from production in links
            let reaches = Closure(production.Arcs.Select(arc => (arc.From[..1], arc.To[..1])))
            from leaving in production.Arcs
            from returning in production.Arcs
            let symbol = production.Symbols[Position(leaving.From)]
            let name = leaving.From[2..]
            where Position(returning.To) == Position(leaving.From) && reaches.Contains((leaving.To[..1], returning.From[..1]))
            where !symbol.Attributes.Any(other => cosignificant.Contains((symbol, other)) && (other == name || induced[symbol].Contains((other, name))))
            select (Symbol: symbol, Arc: (name, returning.To[2..]));
        var bySymbol = added.ToLookup(one => one.Symbol, one => one.Arc);
        return symbols.ToDictionary(symbol => symbol, symbol => induced[symbol].Concat(bySymbol[symbol]).ToHashSet());
    }
}
