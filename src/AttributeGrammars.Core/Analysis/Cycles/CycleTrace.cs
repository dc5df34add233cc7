using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Analysis;

/// <summary>Follows a witness's cycle down through its tree, to say it in the user's terms.</summary>
internal sealed class CycleTrace
{
    public CycleTrace(Witness witness)
    {
        Witness = witness;
        var top = witness.Cyclic;
        var pending = new Stack<Hop>();

        // A cycle may be exponentially long, but a second pass on the same way through a shared subtree meets no new rule.
        HashSet<(Derivation, int, int)> followed = [];
        Push(top, top.Graph().Cycle(), isTop: true, index: 0);
        while (pending.Count > 0)
        {
            var hop = pending.Pop();
            var root = hop.Tree.Root;
            var position = root.PositionOf(hop.To);
            if (hop.IsDescended)
            {
                Arrive(hop, position);
            }
            else if (root.EdgeBetween(hop.From, hop.To) is { } edge)
            {
                if (edge.Equation is { } equation)
                {
                    Rules.Add(new(root.Production, equation, edge.Read, hop.IsTop, Stops.Count));
                }

                Arrive(hop, position);
            }
            else
            {
                pending.Push(hop with { IsDescended = true });
                var (child, offset) = (hop.Tree.Children[position - 1], root.Offset(position));
                var isTop = hop.IsTop && !child.Root.Left.IsSymbol;
                if (isTop || followed.Add((child, hop.From - offset, hop.To - offset)))
                {
                    var path = child.Graph().Path(hop.From - offset, hop.To - offset);
                    Push(child, path, isTop, index: root.Left.IsSymbol ? 0 : hop.Index + 1);
                }
            }
        }

        void Push(Derivation tree, List<int> path, bool isTop, int index)
        {
            for (var i = path.Count - 1; i > 0; i--)
            {
                pending.Push(new(tree, path[i - 1], path[i], isTop, index));
            }
        }
    }

    public Witness Witness { get; }

    /// <summary>The attributes on the cycle that the topmost production can name, each once.</summary>
    public List<Stop> Stops { get; } = [];

    /// <summary>The reads on the cycle, at any depth.</summary>
    public List<RuleOnCycle> Rules { get; } = [];

    private void Arrive(Hop hop, int position)
    {
        var root = hop.Tree.Root;
        if (hop.IsTop && root.At(position).IsSymbol)
        {
            var list = root.Left.Sequence;
            Stops.Add(new(new(list?.Position ?? position, root.PortOf(hop.To).Slot), list is { IsList: true } ? hop.Index : null));
        }
    }

    /// <param name="IsTop">Whether the tree is the topmost node or a part of one of its lists.</param>
    /// <param name="Index">In a list, how many elements come before the tree.</param>
    private sealed record Hop(Derivation Tree, int From, int To, bool IsTop, int Index)
    {
        public bool IsDescended { get; init; }
    }
}

/// <param name="Index">Which element, in a list.</param>
internal sealed record Stop(Occurrence Occurrence, int? Index);

/// <param name="IsTop">Whether it is a rule of the topmost node.</param>
/// <param name="NextStop">The number of the stop that the cycle reaches next; their count stands for the first.</param>
internal sealed record RuleOnCycle(Production Production, Equation Equation, Occurrence Read, bool IsTop, int NextStop)
{
    public bool IsWritten => Equation.Origin is null;
}
