using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Enters in the graph what each rule reads. All running rules share one stack of reads. A rule that throws leaves its own there,
/// and so they become those of the rule that catches the exception.
/// </summary>
internal sealed class ReadRecorder(ReadGraph graph)
{
    /// <summary>Left below a reader's height, so that edits can put vertices between with no others moving.</summary>
    private const long Gap = 1 << 20;

    private readonly OrderedQueue rising = new();

    /// <summary>The vertices that the solver has run since it took over.</summary>
    private readonly List<int> solved = [];

    private int[] reads = new int[8];

    /// <summary>How many reads are on the stack.</summary>
    public int Count { get; set; }

    /// <summary>Whether old values may read the new ones, which must then stay low.</summary>
    public bool IsUpdating { get; set; }

    /// <summary>Whether no heights fit the reads: old and new ones have formed a cycle, on which values may support themselves.</summary>
    public bool HasMetCycle { get; private set; }

    public int this[int index] => reads[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(int vertex)
    {
        if (Count == reads.Length)
        {
            Grow();
        }

        reads[Count++] = vertex;
    }

    /// <summary>Gives a vertex the reads from some place on the stack up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish(int number, ref Vertex vertex, int start)
    {
        var highest = graph.SetReads(number, ref vertex, reads, start, Count);
        Count = start;
        if (vertex.Height <= highest)
        {
            vertex.Height = highest + (IsUpdating ? 1 : Gap);
            if (vertex.FirstReader != 0)
            {
                rising.Add(0, number);
                RaiseReaders();
            }
        }
    }

    /// <summary>The same for one of the solver's runs. Its value depends on all that any of them has read.</summary>
    public void FinishSolverRun(int number, int start)
    {
        foreach (var source in graph.SourcesOf(number))
        {
            Note(source);
        }

        graph.ForgetReads(number);
        graph.SetReads(number, ref graph[number], reads, start, Count);
        Count = start;
        solved.Add(number);
    }

    /// <summary>Puts what the solver has run on one level, above all else that it read.</summary>
    public void FinishSolving()
    {
        var members = solved.Distinct().Where(number => graph[number].Subject is not null).ToList();
        var heights = members.SelectMany(graph.SourcesOf).Concat(members).Select(number => graph[number].Height);
        var height = heights.DefaultIfEmpty().Max() + (IsUpdating ? 1 : Gap);
        foreach (var number in members)
        {
            graph[number].Height = height;
            rising.Add(0, number);
        }

        solved.Clear();
        RaiseReaders();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow() => Array.Resize(ref reads, 2 * Count);

    /// <summary>In the order of their old heights, so that each is raised about once.</summary>
    private void RaiseReaders()
    {
        var steps = 4L * graph.EdgeCount;
        while (rising.Take() is { } number)
        {
            foreach (var reader in graph.ReadersOf(number))
            {
                var mayBeLevel = graph[number].Has(VertexMarks.Solved) && graph[reader].Has(VertexMarks.Solved);
                var least = graph[number].Height + (mayBeLevel ? 0 : 1);
                if (graph[reader].Height < least && !HasMetCycle)
                {
                    rising.Add(graph[reader].Height, reader);
                    (graph[reader].Height, HasMetCycle) = (least, --steps < 0);
                }
            }
        }
    }
}
