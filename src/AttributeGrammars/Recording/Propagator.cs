using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Carries a change through the graph, lowest vertex first, and stops where a rule gives the same value as before.
/// So all that is lower than the first outdated vertex is right. A rule that now reads something higher has that checked first,
/// by going through what it had read.
/// </summary>
/// <param name="graph">The reads.</param>
/// <param name="recorder">Records the new ones.</param>
/// <param name="forgotten">Is told of a vertex that has lost its value.</param>
internal sealed class Propagator(ReadGraph graph, ReadRecorder recorder, Action<int> forgotten)
{
    private const VertexMarks InDoubt = VertexMarks.Outdated | VertexMarks.Running | VertexMarks.Checking;

    private readonly OrderedQueue outdated = new();
    private readonly List<(int Vertex, int NextRead)> checking = [];
    private readonly List<int> @checked = [];
    private long frontier;

    /// <summary>In a traced grammar, why the rules of some vertices must run again.</summary>
    public Dictionary<int, string>? Reasons { get; init; }

    public bool HasWork => outdated.FirstOrder is not null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsRight(int number)
    {
        ref var vertex = ref graph[number];
        return !vertex.Has(InDoubt) && (vertex.Height < frontier || vertex.Has(VertexMarks.Checked));
    }

    public void MarkOutdated(int number, string? reason)
    {
        ref var vertex = ref graph[number];
        if (!vertex.Has(VertexMarks.Outdated))
        {
            vertex.Marks |= VertexMarks.Outdated;
            frontier = Math.Min(frontier, vertex.Height);
            outdated.Add(vertex.Height, number);
            Reasons?[number] = reason!;
        }
    }

    /// <param name="number">The vertex.</param>
    /// <param name="what">What has happened to it, for a trace.</param>
    public void MarkReadersOutdated(int number, string what)
    {
        var reason = Reasons is null ? null : graph[number].Instance?.Memo.Name is { } name ? $"{name} {what}" : what;
        foreach (var reader in graph.ReadersOf(number))
        {
            MarkOutdated(reader, reason);
        }
    }

    public void MarkChecked(int number)
    {
        graph[number].Marks = (graph[number].Marks & ~VertexMarks.Checking) | VertexMarks.Checked;
        @checked.Add(number);
    }

    /// <summary>Runs until every value that is known is right. No rule's exception leaves it.</summary>
    public void Run()
    {
        recorder.IsUpdating = true;
        try
        {
            while (outdated.FirstOrder is { } height && !recorder.HasMetCycle)
            {
                var number = outdated.Take()!.Value;
                frontier = height;
                if (graph[number].Has(VertexMarks.Outdated))
                {
                    Renew(number, isWanted: HasReaderThatStands(number));
                }
            }
        }
        finally
        {
            recorder.IsUpdating = false;
            @checked.ForEach(number => graph[number].Marks &= ~VertexMarks.Checked);
            @checked.Clear();
        }
    }

    /// <summary>Comes before a running rule reads a vertex, which afterwards is right or has no value.</summary>
    public void Check(int target)
    {
        if (graph[target].Has(VertexMarks.Checking))
        {
            // Something that it had read now reads it. Only its rule can tell whether that is a cycle.
            MarkOutdated(target, "it is on a cycle");
        }

        var bottom = checking.Count;
        Enter(target);
        while (checking.Count > bottom)
        {
            var (number, edge) = checking[^1];
            var marks = graph[number].Marks & (VertexMarks.Outdated | VertexMarks.Checking);
            if (marks == VertexMarks.Checking && graph.IsReadOf(number, edge))
            {
                checking[^1] = (number, edge + 1);
                CheckRead(number, graph.SourceOf(edge));
                continue;
            }

            checking.RemoveAt(checking.Count - 1);
            if (marks == VertexMarks.Checking)
            {
                MarkChecked(number);
            }
            else if (marks != VertexMarks.None)
            {
                Renew(number, isWanted: true);
            }
        }
    }

    /// <summary>Lets the rules that a failure has left as started begin again. None of them may be running.</summary>
    public void ResetFailed(int firstRead)
    {
        for (var i = firstRead; i < recorder.Count; i++)
        {
            if (graph[recorder[i]].Instance is { State: Memo.Started or Memo.Circular } instance)
            {
                instance.State = Memo.Unknown;
            }
        }
    }

    private void Enter(int number)
    {
        if (!IsRight(number) && (graph[number].Has(VertexMarks.Outdated) || !graph[number].Has(VertexMarks.Running)))
        {
            graph[number].Marks |= VertexMarks.Checking;
            checking.Add((number, graph[number].FirstRead));
        }
    }

    private void CheckRead(int reader, int source)
    {
        if (source == 0)
        {
            return;
        }

        if (!graph[source].Has(VertexMarks.Running | VertexMarks.Checking))
        {
            Enter(source);
        }
        else if (graph[source].Has(VertexMarks.Running) || !graph[source].Has(VertexMarks.Solved) || !graph[reader].Has(VertexMarks.Solved))
        {
            MarkOutdated(reader, "it is on a cycle");
        }
    }

    /// <summary>With none, the value can wait until somebody asks for it.</summary>
    private bool HasReaderThatStands(int number)
    {
        foreach (var reader in graph.ReadersOf(number))
        {
            if (!graph[reader].Has(VertexMarks.Outdated))
            {
                return true;
            }
        }

        return false;
    }

    private void Renew(int number, bool isWanted)
    {
        // The solver's values are provisional, so they can't be compared.
        var context = DemandContext.Current;
        if (!isWanted || context.Solver is not null || graph[number].Has(VertexMarks.Solved)
            || graph[number].Instance is not { State: Memo.Known } instance)
        {
            Forget(number, alongWith: VertexMarks.Solved);
            return;
        }

        var reads = recorder.Count;
        graph[number].Marks &= ~InDoubt;
        if (TryRecompute(instance, context) is not { } isSame)
        {
            // Whoever needs the value gets the exception by running the rule again.
            ResetFailed(firstRead: reads == 0 ? 0 : recorder.Count);
            instance.State = instance.State == Memo.Known ? Memo.Known : Memo.Unknown;
            Forget(number, alongWith: VertexMarks.Used);
        }
        else if (!isSame)
        {
            MarkReadersOutdated(number, "changed");
        }

        recorder.Count = reads;
    }

    private static bool? TryRecompute(in AttributeInstance instance, DemandContext context)
    {
        try
        {
            return instance.Memo.Recompute(instance, context);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            context.AwaitSubstitutes();
            return null;
        }
    }

    /// <summary>Takes a vertex's value away, and those of its readers that have a mark. Its other readers are outdated.</summary>
    private void Forget(int first, VertexMarks alongWith)
    {
        Stack<int>? others = null;
        for (var number = first; number != 0; number = others?.Count > 0 ? others.Pop() : 0)
        {
            if (graph[number].Subject is null || (number != first && !graph[number].Has(VertexMarks.Outdated)))
            {
                continue;
            }

            if (graph[number].Instance is { State: Memo.Known } instance)
            {
                instance.State = Memo.Unknown;
            }

            graph[number].Marks &= VertexMarks.Used | VertexMarks.Expanded;
            graph.ForgetReads(number);
            MarkReadersOutdated(number, "is computed anew");
            foreach (var reader in graph.ReadersOf(number))
            {
                if (graph[reader].Has(alongWith))
                {
                    (others ??= new()).Push(reader);
                }
            }

            forgotten(number);
        }
    }
}
