using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Analysis;

/// <summary>
/// Simple multi-pass evaluation, after Bochmann, Jazayeri and Alblas: all instances of an attribute are computed in the same pass.
/// An attribute comes in no earlier pass than what it reads, and in a later one if that pass's direction is wrong for the read.
/// </summary>
internal sealed class Passes
{
    private const string Repeatable = "and a larger tree can repeat that any number of times";

    private readonly List<Dependence> dependences;
    private readonly Components components;

    /// <param name="grammar">In normal form.</param>
    public Passes(DependencyGrammar grammar)
    {
        var firsts = new int[grammar.Nonterminals.Count + 1];
        foreach (var nonterminal in grammar.Nonterminals)
        {
            firsts[nonterminal.Number + 1] = firsts[nonterminal.Number] + nonterminal.Attributes.Count;
        }

        dependences =
        [
            .. from alternative in grammar.Alternatives
               from edge in alternative.Edges
               let source = alternative.PositionOf(edge.From)
               let target = alternative.PositionOf(edge.To)
               let read = Number(alternative, source, edge.From)
               let defined = Number(alternative, target, edge.To)
               select new Dependence(read, defined, Allowed(source, target), alternative, edge),
        ];
        var inputs = dependences.ToLookup(dependence => dependence.To, dependence => dependence.From);
        components = new([.. Enumerable.Range(0, firsts[firsts.Length - 1]).Select(attribute => inputs[attribute].ToArray())]);

        int Number(Alternative alternative, int position, int vertex) =>
            firsts[alternative.At(position).Number] + vertex - alternative.Offset(position);
    }

    [Flags]
    private enum Directions
    {
        None = 0,
        Rightward = 1,
        Leftward = 2,
        Both = Rightward | Leftward,
    }

    public Membership One() => Against(Directions.Rightward, dependences) is { } read
        ? Membership.Out(read.Place, $"{read}, which a pass from left to right computes later")
        : Membership.In(1);

    public Membership LeftToRight() => Against(Directions.Rightward, dependences.Where(IsRecurrent)) is { } read
        ? Membership.Out(read.Place, $"{read}, which costs a pass from left to right, {Repeatable}")
        : Membership.In(Count(_ => Directions.Rightward));

    public Membership Alternating()
    {
        foreach (var group in dependences.Where(IsRecurrent).GroupBy(dependence => components.Numbers[dependence.To]))
        {
            if (group.FirstOrDefault(read => read.Allowed == Directions.None) is { } own)
            {
                return Membership.Out(own.Place, $"{own}, which costs a pass in either direction, {Repeatable}");
            }

            if ((Against(Directions.Rightward, group), Against(Directions.Leftward, group)) is ({ } leftward, { } rightward))
            {
                var clash = $"{leftward}, against a pass from the left, and {rightward}, against one from the right";
                return Membership.Out(leftward.Place, $"{clash}, and a larger tree can repeat both any number of times");
            }
        }

        return Membership.In(Math.Min(
            Count(pass => pass % 2 == 1 ? Directions.Rightward : Directions.Leftward),
            Count(pass => pass % 2 == 1 ? Directions.Leftward : Directions.Rightward)));
    }

    /// <summary>The directions of a pass that reaches one position of a production before another.</summary>
    private static Directions Allowed(int source, int target) =>
        source == 0 || target == 0 ? Directions.Both
        : source < target ? Directions.Rightward
        : source > target ? Directions.Leftward
        : Directions.None;

    private static Dependence? Against(Directions direction, IEnumerable<Dependence> reads) =>
        reads.Where(read => (read.Allowed & direction) == 0).OrderBy(read => read.Edge.Equation is not { Origin: null }).FirstOrDefault();

    /// <summary>Whether the source depends on the target somewhere, so that both must be in one pass.</summary>
    private bool IsRecurrent(Dependence read) => components.Numbers[read.From] == components.Numbers[read.To];

    /// <summary>Gives each component the earliest pass that it can have. Some direction must suit each.</summary>
    private int Count(Func<int, Directions> directionOf)
    {
        var reads = dependences.ToLookup(read => components.Numbers[read.To]);
        var passes = new int[components.Count];
        for (var component = 0; component < passes.Length; component++)
        {
            passes[component] = reads[component].Select(PassOfSource).Append(1).Max();
            while (reads[component].Any(read => ComesTooLate(read, passes[component])))
            {
                passes[component]++;
            }
        }

        return passes.Append(1).Max();

        int PassOfSource(Dependence read) => passes[components.Numbers[read.From]];

        bool ComesTooLate(Dependence read, int pass) => PassOfSource(read) == pass && (read.Allowed & directionOf(pass)) == 0;
    }

    /// <summary>One attribute of the grammar reads another.</summary>
    /// <param name="Allowed">The directions of a pass that can compute both.</param>
    private sealed record Dependence(int From, int To, Directions Allowed, Alternative Alternative, Edge Edge)
    {
        public Place Place => Edge.Equation?.Place ?? Place.OfType(Alternative.Production.Type.Id);

        public override string ToString()
        {
            var production = Alternative.Production;
            var source = Alternative.Left.Sequence is { } list
                ? $"the {(Allowed == Directions.Leftward ? "next" : "previous")} element of {list.Name}"
                : production.Spell(Alternative.OccurrenceOf(Edge.From));
            return $"{Spelling.Name(production, Alternative.OccurrenceOf(Edge.To))} depends on {source}";
        }
    }
}
