using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Which rule has read which value. It has a struct for each, and none is an object, because a first evaluation makes millions.
/// A read that is given up only becomes void, until <see cref="Compact"/>.
/// </summary>
internal sealed class ReadGraph
{
    /// <summary>All reads are compacted when one in so many is void.</summary>
    private const int VoidShare = 8;
    private const int FewVoid = 1024;

    /// <summary>A running rule may still know their numbers, so those are given out only after the update.</summary>
    private readonly List<int> freed = [];

    private Records<Vertex> vertices = new();
    private Records<Edge> edges = new();
    private int firstFree;
    private int freeCount;

    /// <summary>How many reads there were after the first update, or when all were last compacted.</summary>
    private int oldEdges;

    private int oldVoid;
    private int recentVoid;

    public int VertexCount => vertices.Count;

    /// <summary>How many vertices are in use.</summary>
    public int Size => vertices.Count - freeCount;

    public int EdgeCount => edges.Count;

    public ref Vertex this[int number]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref vertices[number];
    }

    /// <summary>Puts a new vertex at the front of a node's list.</summary>
    public int Add(IRecordedNode? node, ref int first, object subject, VertexMarks marks)
    {
        var number = firstFree != 0 ? firstFree : vertices.Add();
        freeCount -= firstFree != 0 ? 1 : 0;
        ref var vertex = ref vertices[number];
        (firstFree, vertex.Next) = (vertex.Next, first);
        (vertex.Node, vertex.Subject, vertex.Marks) = (node, subject, marks);
        return first = number;
    }

    /// <summary>Its readers must have been told, and the caller takes it out of its node's list.</summary>
    public void Free(int number)
    {
        ForgetReads(number);
        for (var edge = vertices[number].FirstReader; edge != 0; edge = edges[edge].NextReader)
        {
            edges[edge].Source = 0;
        }

        vertices[number] = default;
        freed.Add(number);
        freeCount++;
    }

    public void ReuseFreed()
    {
        foreach (var number in freed)
        {
            (vertices[number].Next, firstFree) = (firstFree, number);
        }

        freed.Clear();
        freed.Capacity = Math.Min(freed.Capacity, FewVoid);
    }

    /// <summary>Gives a vertex that has no reads these, and says how high the highest of them is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SetReads(int reader, ref Vertex vertex, int[] sources, int start, int end)
    {
        var highest = 0L;
        for (var i = start; i < end; i++)
        {
            ref var source = ref vertices[sources[i]];
            var isRepeated = vertex.FirstRead != 0 && source.FirstReader >= vertex.FirstRead;
            if (isRepeated || source.Subject is null || sources[i] == reader)
            {
                continue;
            }

            var edge = edges.Add();
            edges[edge] = new() { Source = sources[i], Reader = reader, NextReader = source.FirstReader };
            (source.FirstReader, highest) = (edge, Math.Max(highest, source.Height));
            vertex.FirstRead = vertex.FirstRead == 0 ? edge : vertex.FirstRead;
        }

        return highest;
    }

    public void ForgetReads(int reader)
    {
        for (var edge = vertices[reader].FirstRead; IsReadOf(reader, edge); edge++)
        {
            edges[edge].Reader = 0;
            (edge <= oldEdges ? ref oldVoid : ref recentVoid)++;
        }

        vertices[reader].FirstRead = 0;
    }

    /// <summary>Whether an edge, from a vertex's first read on, is still one of its reads.</summary>
    public bool IsReadOf(int reader, int edge) => edge != 0 && edge <= edges.Count && edges[edge].Reader == reader;

    public int SourceOf(int edge) => edges[edge].Source;

    public IEnumerable<int> SourcesOf(int reader)
    {
        for (var edge = vertices[reader].FirstRead; IsReadOf(reader, edge); edge++)
        {
            if (edges[edge].Source is not 0 and var source)
            {
                yield return source;
            }
        }
    }

    public ReaderList ReadersOf(int source) => new(this, source);

    public bool HasReaders(int source) => ReadersOf(source).MoveNext();

    /// <summary>
    /// Removes void reads, if there are enough to pay for it. Most are among the recent ones, since edits follow each other
    /// along the same paths. No rule may be running.
    /// </summary>
    public void Compact()
    {
        if (oldEdges == 0 || oldVoid + recentVoid > FewVoid + (edges.Count / VoidShare))
        {
            CompactFrom(oldEdges == 0 ? edges.Count + 1 : 1);
            (oldEdges, oldVoid) = (edges.Count, oldEdges == 0 ? recentVoid : 0);
            recentVoid = 0;
        }
        else if (recentVoid > FewVoid + ((edges.Count - oldEdges) / 2))
        {
            CompactFrom(oldEdges + 1);
            recentVoid = 0;
        }
    }

    private void CompactFrom(int first)
    {
        // The later of two reads is the earlier in a list of readers, so these come off from the front.
        for (var number = edges.Count; number >= first; number--)
        {
            var edge = edges[number];
            if (edge.Source != 0 && vertices[edge.Source].FirstReader == number)
            {
                vertices[edge.Source].FirstReader = edge.NextReader;
            }

            if (edge.Reader != 0)
            {
                vertices[edge.Reader].FirstRead = 0;
            }
        }

        var kept = first - 1;
        for (var number = first; number <= edges.Count; number++)
        {
            if (edges[number] is { Reader: not 0, Source: not 0 } edge)
            {
                ref var reader = ref vertices[edge.Reader];
                edges[++kept] = edge with { NextReader = vertices[edge.Source].FirstReader };
                (vertices[edge.Source].FirstReader, reader.FirstRead) = (kept, reader.FirstRead == 0 ? kept : reader.FirstRead);
            }
        }

        edges.Shorten(kept);
    }

    /// <summary>The readers of one vertex. It takes the void reads that it passes out of the list.</summary>
    internal struct ReaderList(ReadGraph graph, int source)
    {
        private int edge;

        public int Current { get; private set; }

        public readonly ReaderList GetEnumerator() => this;

        public bool MoveNext()
        {
            ref var next = ref edge == 0 ? ref graph.vertices[source].FirstReader : ref graph.edges[edge].NextReader;
            while (next != 0 && graph.edges[next].Reader == 0)
            {
                next = graph.edges[next].NextReader;
            }

            (edge, Current) = (next, next == 0 ? 0 : graph.edges[next].Reader);
            return edge != 0;
        }
    }
}
