namespace AttributeGrammars.Core.Analysis;

/// <summary>A directed graph over the numbers below a count, given by each vertex's inputs. Nothing in it recurses.</summary>
internal sealed class Digraph(int[][] inputs)
{
    public int Count => inputs.Length;

    /// <summary>What a walk over it costs, in steps.</summary>
    public int Cost => field > 0 ? field : field = Count + inputs.Sum(row => row.Length);

    public Components Components => field ??= new(inputs);

    public bool HasCycle => Components.HasCycle;

    private int[][] Outputs => field ??= Reverse();

    public int[] InputsOf(int vertex) => inputs[vertex];

    /// <summary>Which of some consecutive vertices have a path to which.</summary>
    public Relation PathsAmong(int first, int count)
    {
        var width = Relation.WordsFor(count);
        var component = Components.Numbers;
        var sources = new ulong[Components.Count * width];
        foreach (var vertex in Components.Order)
        {
            var row = component[vertex] * width;
            foreach (var input in inputs[vertex])
            {
                for (var i = 0; i < width; i++)
                {
                    sources[row + i] |= sources[(component[input] * width) + i];
                }

                if (input - first is var bit and >= 0 && bit < count)
                {
                    sources[row + (bit / 64)] |= 1UL << bit;
                }
            }
        }

        var words = new ulong[count * width];
        for (var i = 0; i < count; i++)
        {
            Array.Copy(sources, component[first + i] * width, words, i * width, width);
        }

        return new(count, words);
    }

    /// <summary>The given vertices and all that have a path to one of them.</summary>
    public bool[] Upstream(IEnumerable<int> ends) => Flood(ends, inputs);

    /// <summary>The given vertices and all that one of them has a path to.</summary>
    public bool[] Downstream(IEnumerable<int> starts) => Flood(starts, Outputs);

    /// <summary>A shortest path of at least one edge, with both its ends; empty if there is none.</summary>
    public List<int> Path(int from, int to)
    {
        var next = new int?[Count];
        var queue = new Queue<int>([to]);
        while (queue.Count > 0 && next[from] is null)
        {
            var vertex = queue.Dequeue();
            foreach (var input in inputs[vertex].Where(input => next[input] is null))
            {
                next[input] = vertex;
                queue.Enqueue(input);
            }
        }

        List<int> path = next[from] is null ? [] : [from];
        for (var step = next[from]; step is { } vertex; step = vertex == to ? null : next[vertex])
        {
            path.Add(vertex);
        }

        return path;
    }

    /// <summary>A short cycle, with its first vertex again at the end; empty if there is none.</summary>
    public List<int> Cycle()
    {
        const int MostTries = 32;
        var cycles = Enumerable.Range(0, Count).Where(Components.IsOnCycle).Take(MostTries).Select(vertex => Path(vertex, vertex));
        return cycles.OrderBy(cycle => cycle.Count).FirstOrDefault() ?? [];
    }

    private bool[] Flood(IEnumerable<int> starts, int[][] neighbours)
    {
        var seen = new bool[Count];
        var pending = new Stack<int>(starts);
        while (pending.Count > 0)
        {
            var vertex = pending.Pop();
            for (var i = 0; !seen[vertex] && i < neighbours[vertex].Length; i++)
            {
                pending.Push(neighbours[vertex][i]);
            }

            seen[vertex] = true;
        }

        return seen;
    }

    private int[][] Reverse()
    {
        List<int>[] outputs = [.. inputs.Select(_ => new List<int>())];
        for (var vertex = 0; vertex < Count; vertex++)
        {
            foreach (var input in inputs[vertex])
            {
                outputs[input].Add(vertex);
            }
        }

        return Array.ConvertAll(outputs, row => row.ToArray());
    }
}
