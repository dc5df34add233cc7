using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Analysis;

/// <summary>
/// A production's direct dependency graph. Its vertices are the attributes of the left side, then those of each child, then the locals.
/// A list has two alternatives: one with no children, and one with an element and the rest.
/// </summary>
internal sealed class Alternative
{
    private readonly int[] offsets;
    private readonly int[][] inputs;
    private readonly IReadOnlyList<Slot> locals;

    public Alternative(
        Production production, Nonterminal left, IReadOnlyList<Nonterminal> right, IReadOnlyList<Slot> locals, IReadOnlyList<Edge> edges)
    {
        (Production, Left, Right, Edges, this.locals) = (production, left, right, edges, locals);
        offsets = Offsets(left, right);
        var rows = new List<int>?[FirstLocal + locals.Count];
        foreach (var edge in edges)
        {
            if (!(rows[edge.To] ??= []).Contains(edge.From))
            {
                rows[edge.To]!.Add(edge.From);
            }
        }

        inputs = Array.ConvertAll(rows, row => row?.ToArray() ?? []);
    }

    /// <summary>For a list or an optional child, the production that has it.</summary>
    public Production Production { get; }

    public Nonterminal Left { get; }

    public IReadOnlyList<Nonterminal> Right { get; }

    public IReadOnlyList<Edge> Edges { get; }

    /// <summary>The positions of the children, which count from 1.</summary>
    public IEnumerable<int> Positions => Enumerable.Range(1, Right.Count);

    public int VertexCount => inputs.Length;

    public int FirstLocal => offsets[offsets.Length - 1];

    public Digraph Direct => field ??= new(inputs);

    /// <summary>The first vertex of each position, and then of the locals.</summary>
    public static int[] Offsets(Nonterminal left, IReadOnlyList<Nonterminal> right)
    {
        var offsets = new int[right.Count + 2];
        for (var position = 0; position <= right.Count; position++)
        {
            offsets[position + 1] = offsets[position] + (position == 0 ? left : right[position - 1]).Attributes.Count;
        }

        return offsets;
    }

    public Nonterminal At(int position) => position == 0 ? Left : Right[position - 1];

    public int Offset(int position) => offsets[position];

    /// <summary>0 for a local too.</summary>
    public int PositionOf(int vertex)
    {
        var position = 0;
        while (vertex < FirstLocal && vertex >= offsets[position + 1])
        {
            position++;
        }

        return position;
    }

    public Port PortOf(int vertex)
    {
        if (vertex >= FirstLocal)
        {
            return new(locals[vertex - FirstLocal], IsInherited: false);
        }

        var position = PositionOf(vertex);
        return At(position).Attributes[vertex - offsets[position]];
    }

    /// <summary>What the production's rules would call a vertex.</summary>
    public Occurrence OccurrenceOf(int vertex) => new(Left.Sequence?.Position ?? PositionOf(vertex), PortOf(vertex).Slot);

    /// <summary>Whether its value comes from outside: an inherited attribute of the left side, or a synthesized one of a child.</summary>
    public bool IsGiven(int vertex) => vertex < FirstLocal && PortOf(vertex).IsInherited == (vertex < offsets[1]);

    /// <summary>The direct edge between two vertices, if there is one.</summary>
    public Edge? EdgeBetween(int from, int to) =>
        Array.IndexOf(inputs[to], from) < 0 ? null : Edges.First(edge => edge.From == from && edge.To == to);

    /// <summary>The direct graph with a relation added at each child, and perhaps one at the left side.</summary>
    public Digraph Paste(Func<int, Relation> atChild, Relation? atLeft = null)
    {
        int[][] pasted = [.. inputs];
        List<int> row = [];
        for (var position = 0; position <= Right.Count; position++)
        {
            var (relation, offset) = (position == 0 ? atLeft : atChild(position), offsets[position]);
            for (var attribute = 0; attribute < relation?.Size; attribute++)
            {
                relation.AppendInputs(attribute, offset, row);
                if (row.Count > 0)
                {
                    row.AddRange(inputs[offset + attribute]);
                    pasted[offset + attribute] = [.. row];
                    row.Clear();
                }
            }
        }

        return new(pasted);
    }

    /// <summary>The direct graph with its nonterminal's relation added at each child.</summary>
    public Digraph Paste(Relation[] byNonterminal) => Paste(position => byNonterminal[At(position).Number]);

    /// <summary>What a pasted graph induces on the left side.</summary>
    public Relation Induce(Digraph pasted) => pasted.PathsAmong(0, Left.Attributes.Count).Intersect(Left.DownAndUp);

    /// <summary>The steps of a path that go through a child's subtree, in the child's own numbering.</summary>
    public IEnumerable<(int Position, int From, int To)> Crossings(IReadOnlyList<int> path) =>
        from i in Enumerable.Range(1, Math.Max(0, path.Count - 1))
        where EdgeBetween(path[i - 1], path[i]) is null
        let position = PositionOf(path[i])
        select (position, path[i - 1] - offsets[position], path[i] - offsets[position]);
}

/// <summary>A value flows from one vertex to another.</summary>
/// <param name="Equation">The rule that reads it. Null where the edge only carries a value along a list, or into a computed child.</param>
/// <param name="Read">What that rule reads.</param>
internal sealed record Edge(int From, int To, Equation? Equation = null, Occurrence Read = default);
