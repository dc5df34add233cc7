using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// An evaluation that records what its rules read. It outlives its root: the next root that shares its nodes takes it over.
/// This part is about reads, and the other about nodes that come and go.
/// </summary>
internal sealed partial class RecordedTree : LinkedTree, IObserver
{
    private readonly ReadGraph graph = new();
    private readonly ReadRecorder recorder;
    private readonly Propagator propagator;
    private readonly List<int> observations = [];

    /// <summary>What threads saw that a rule had started. Which rule that was isn't known.</summary>
    private readonly List<Observation> unattributed = [];

    /// <summary>What the rules with arguments read that may be nodes, or hold some. Any node's invalidation changes it.</summary>
    private int invalidations;

    /// <summary>The <see cref="Places.Epoch"/> at which it was last up to date.</summary>
    private volatile int epoch;

    public RecordedTree(IRecordedNode root, object? given)
        : base(root, given, keepsValues: false)
    {
        recorder = new(graph);
        propagator = new(graph, recorder, OnForgotten) { Reasons = root.IsTraced ? [] : null };
        IsLinked = true;
    }

    public bool IsUpToDate => epoch == Places.Epoch;

    public int Size => graph.Size;

    /// <summary>Whether a known value may be returned as it is. If a rule is reading it, this notes that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(int vertex)
    {
        if (!IsInWindow)
        {
            return IsFree && IsUpToDate;
        }

        if (recorder.IsUpdating && !propagator.IsRight(vertex))
        {
            return false;
        }

        recorder.Note(vertex);
        return true;
    }

    /// <summary>Whether a rule whose value isn't known may just run. This notes the read of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryBegin(IRecordedNode node, ref RecordedLinks links, ref int vertex, object subject)
    {
        if (!IsInWindow || vertex != 0 || propagator.Reasons is not null)
        {
            return false;
        }

        recorder.Note(vertex = graph.Add(node, ref links.FirstVertex, subject, VertexMarks.Used));
        return true;
    }

    /// <summary>Where the reads of the rule that begins now start.</summary>
    public int ReadCount => recorder.Count;

    /// <summary>Comes after a rule that the solver didn't call.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void End(int number, int firstRead)
    {
        ref var vertex = ref graph[number];
        if (vertex.Marks != VertexMarks.Used || !IsInWindow || recorder.IsUpdating || links.Count > 0)
        {
            EndWithCare(number, firstRead, isSolving: false);
            return;
        }

        recorder.Finish(number, ref vertex, firstRead);
    }

    /// <summary>Makes the running rule depend on the nodes among its arguments, if its attribute can take any.</summary>
    public void NoteArguments(Memo memo)
    {
        if (memo.MayTakeNodes)
        {
            recorder.Note(invalidations != 0 ? invalidations : graph.Add(null, ref invalidations, this, VertexMarks.Used));
        }
    }

    /// <summary>The subject of the node's latest vertex that has this type, if any.</summary>
    public T? Find<T>(IRecordedNode node)
        where T : class
    {
        DemandContext.Current.AwaitSubstitutes();
        var number = node.Links.FirstVertex;
        while (number != 0 && graph[number].Subject is not T)
        {
            number = graph[number].Next;
        }

        return number == 0 ? null : (T)graph[number].Subject!;
    }

    /// <summary>Runs one of a node's effects, unless it has run and nothing that it read has changed.</summary>
    public void RunEffect(IRecordedNode node, int position, Action effect)
    {
        var number = node.Links.FirstVertex;
        while (number != 0 && graph[number].Subject as int? != position)
        {
            number = graph[number].Next;
        }

        number = number != 0 ? number : graph.Add(node, ref node.Links.FirstVertex, position, VertexMarks.Used);
        if (!graph[number].Has(VertexMarks.Done))
        {
            var firstRead = recorder.Count;
            effect();
            EndWithCare(number, firstRead, isSolving: false);
            graph[number].Marks |= VertexMarks.Done;
        }
    }

    void IObserver.Note(Observation observation)
    {
        var context = DemandContext.Current;
        if (!IsHeldBy(context))
        {
            lock (unattributed)
            {
                unattributed.Add(observation);
            }

            return;
        }

        context.AwaitSubstitutes();
        var none = 0;
        observations.Add(graph.Add(null, ref none, observation, VertexMarks.Used));
        recorder.Note(observations[^1]);
    }

    /// <summary>Linking is over before any rule runs.</summary>
    void IObserver.LinkAll()
    {
    }

    internal override void BeginRead(IDemandNode node, string attribute)
    {
        base.BeginRead(node, attribute);
        ClearReads();
    }

    internal override IDisposable Listen() => Observations.Listen(this);

    internal override void NoteRead(in AttributeInstance instance)
    {
        var node = (IRecordedNode)instance.Node;
        ref var vertex = ref instance.Memo.VertexOf(instance);
        if (vertex == 0)
        {
            (instance.Row as IRecordedRow)?.Memo = instance.Memo;
            vertex = graph.Add(node, ref node.Links.FirstVertex, instance.Row ?? instance.Memo, VertexMarks.None);
        }
        else if (recorder.IsUpdating && (instance.State == Memo.Known || graph[vertex].Has(VertexMarks.Outdated)))
        {
            propagator.Check(vertex);
        }

        if (vertex != 0)
        {
            recorder.Note(vertex);
        }
    }

    internal override RecordedRun BeginRun(in AttributeInstance instance)
    {
        var (number, isSolving) = (instance.Memo.VertexOf(instance), DemandContext.Current.Solver is not null);
        if (number == 0)
        {
            return new(0, recorder.Count, isSolving);
        }

        // A solver's run that came to nothing keeps its reads, for the sake of a rule that caught its exception.
        if (!isSolving && graph[number].Has(VertexMarks.Used) && !graph[number].Has(VertexMarks.Solved))
        {
            graph.ForgetReads(number);
            DropComputedChildren(number);
            graph[number].Marks = VertexMarks.Running;
        }

        graph[number].Marks |= isSolving ? VertexMarks.Used | VertexMarks.Solved : VertexMarks.Used;
        TellReason(number);
        var run = new RecordedRun(number, recorder.Count, isSolving);
        NoteArguments(instance.Memo);
        return run;
    }

    internal override void EndRun(RecordedRun run) => EndWithCare(run.Vertex, run.FirstRead, run.IsSolving);

    internal override void EndSolving() => recorder.FinishSolving();

    private void ClearReads()
    {
        if (HasFailed)
        {
            propagator.ResetFailed(firstRead: 0);
        }

        (recorder.Count, HasFailed) = (0, false);
        if (links.Count > 0)
        {
            DropUnclaimedChildren();
            Propagate();
        }
    }

    private void EndWithCare(int number, int firstRead, bool isSolving)
    {
        DemandContext.Current.AwaitSubstitutes();
        if (number == 0 || graph[number].Subject is null)
        {
            // Its node has left the tree meanwhile.
            recorder.Count = firstRead;
            return;
        }

        ClaimComputedChildren(number, firstRead);
        graph[number].Marks &= ~VertexMarks.Running;
        if (isSolving)
        {
            recorder.FinishSolverRun(number, firstRead);
        }
        else if (!graph[number].Has(VertexMarks.Solved))
        {
            recorder.Finish(number, ref graph[number], firstRead);
        }
        else if (graph[number].Instance is { State: Memo.Known })
        {
            // The solver has run the same rule meanwhile, and its value counts.
            recorder.Count = firstRead;
        }
        else
        {
            // It may yet throw, so its reads stay on the stack too.
            var count = recorder.Count;
            recorder.FinishSolverRun(number, firstRead);
            recorder.FinishSolving();
            recorder.Count = count;
        }

        if (recorder.IsUpdating)
        {
            propagator.MarkChecked(number);
        }
    }

    private void TellReason(int number)
    {
        if (propagator.Reasons is not { } reasons)
        {
            return;
        }

        var node = graph[number].Node!;
        Reruns.Because(reasons.TryGetValue(number, out var reason) ? reason
            : node.Links.Has(LinkMarks.Invalidated) ? Reruns.InvalidatedNode
            : node.Links.Has(LinkMarks.New) ? Reruns.NewNode
            : WasEdited ? "it had not been read"
            : null);
        reasons.Remove(number);
    }

    /// <summary>Outdates the rules that would now see something else. False if they aren't known.</summary>
    private bool CheckObservations()
    {
        observations.RemoveAll(number =>
        {
            var observation = (Observation)graph[number].Subject!;
            if (graph.HasReaders(number) && observation.Holds())
            {
                return false;
            }

            propagator.MarkReadersOutdated(number, observation.Change);
            graph.Free(number);
            return true;
        });
        return unattributed.TrueForAll(static observation => observation.Holds());
    }
}
