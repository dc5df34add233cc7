namespace AttributeGrammars;

/// <summary>One attribute at one place. It may be one that only passes through the node there.</summary>
internal readonly record struct Instance(ShownNode Owner, string Key)
{
    /// <summary>Its number among the node's attributes, or -1 if the node doesn't declare it.</summary>
    public int Index
    {
        get
        {
            var key = Key;
            return Owner.Facts.Attributes.FindIndex(attribute => attribute.Key == key);
        }
    }
}

/// <summary>The dependencies between the declared attributes of a tree's nodes.</summary>
internal sealed class InstanceGraph
{
    private readonly Dictionary<Instance, List<Instance>> inputs = [];
    private readonly Dictionary<Instance, Instance> shortcuts = [];

    public InstanceGraph(List<ShownNode> nodes)
    {
        Dictionary<string, List<Equation>> parsed = [];
        foreach (var node in nodes)
        {
            var text = node.Facts.Dependencies;
            var children = node.Children.ToLookup(child => child.Entry.Name);
            foreach (var equation in parsed.TryGetValue(text, out var known) ? known : parsed[text] = Equations.Parse(text))
            {
                Add(node, children, equation);
            }
        }
    }

    /// <summary>The declared attributes that one reads, at once or through nodes that only hand them on.</summary>
    public IEnumerable<Instance> InputsOf(Instance reader)
    {
        HashSet<Instance> seen = [];
        for (var pending = new Stack<Instance>(Direct(reader)); pending.Count > 0;)
        {
            var input = EndOfCopies(pending.Pop());
            if (!seen.Add(input))
            {
                continue;
            }

            if (input.Index >= 0)
            {
                yield return input;
            }
            else
            {
                Direct(input).ForEach(pending.Push);
            }
        }
    }

    private List<Instance> Direct(Instance reader) => inputs.TryGetValue(reader, out var some) ? some : [];

    /// <summary>Remembered, since every node beside a long run of copies may read it.</summary>
    private Instance EndOfCopies(Instance start)
    {
        List<Instance> passed = [];
        var end = start;
        while (!shortcuts.ContainsKey(end) && end.Index < 0 && Direct(end) is { Count: 1 } only)
        {
            passed.Add(end);
            (shortcuts[end], end) = (end, only[0]);
        }

        end = shortcuts.TryGetValue(end, out var known) ? known : end;
        passed.ForEach(copy => shortcuts[copy] = end);
        return end;
    }

    private void Add(ShownNode node, ILookup<string, ShownNode> children, Equation equation)
    {
        IEnumerable<ShownNode> At(Reference reference) => reference.Child is null ? [node] : children[reference.Child];
        IEnumerable<Instance> All(Reference reference) => At(reference).Select(owner => new Instance(owner, reference.Key));

        var targets = At(equation.Target).ToList();
        for (var i = 0; i < targets.Count; i++)
        {
            var neighbour = targets.ElementAtOrDefault(equation.Kind == EquationKind.ChainBack ? i + 1 : i - 1);
            var needsLast = equation.Kind == EquationKind.LastOr || (equation.Kind == EquationKind.ChainBack && neighbour is null);
            var reads = equation.Kind switch
            {
                // Where children are left out, the last that is shown may not be the last.
                _ when needsLast && node.IsCut => [],
                EquationKind.LastOr => At(equation.First[0]).Any() ? [All(equation.First[0]).Last()] : All(equation.Second[0]),
                EquationKind.Chain or EquationKind.ChainBack when neighbour is not null =>
                    equation.Second.SelectMany(read => read.Child == Reference.Neighbour ? [new(neighbour, read.Key)] : All(read)),
                _ => equation.First.SelectMany(All),
            };
            inputs[new(targets[i], equation.Target.Key)] = [.. reads.Reverse()];
        }
    }
}
