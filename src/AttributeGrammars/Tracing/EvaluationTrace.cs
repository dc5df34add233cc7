using System.Runtime.CompilerServices;
using AttributeGrammars.CompilerServices;

namespace AttributeGrammars;

/// <summary>A record of the rules that ran, in grammars with <c>[Grammar(Trace = true)]</c>.</summary>
/// <remarks>
/// It records the code that follows <see cref="Start"/>, and the threads and tasks which that code starts, until it is disposed.
/// </remarks>
public sealed class EvaluationTrace : IDisposable
{
    private static readonly AsyncLocal<EvaluationTrace?> Innermost = new();

    private readonly object sync = new();
    private readonly EvaluationTrace? outer = Current;
    private readonly List<TraceStep> steps = [];
    private readonly Dictionary<Instance, TraceStep> latest = [];
    private readonly Dictionary<INode, int> numbers = new(NodeIdentity.Instance);
    private readonly Dictionary<Type, HashSet<string>> declared = [];
    private Exception? blamed;
    private volatile bool isStopped;

    private EvaluationTrace()
    {
    }

    /// <summary>The steps so far, in the order in which they ended.</summary>
    public IReadOnlyList<TraceStep> Steps
    {
        get
        {
            lock (sync)
            {
                return [.. steps];
            }
        }
    }

    internal static EvaluationTrace? Current
    {
        get
        {
            var trace = Innermost.Value;
            while (trace is { isStopped: true })
            {
                trace = trace.outer;
            }

            return trace;
        }
    }

    /// <summary>Starts recording. A trace that was running pauses until this one is disposed.</summary>
    public static EvaluationTrace Start() => Innermost.Value = new();

    /// <summary>The last step that computed an attribute of a node, or null if there is none.</summary>
    /// <param name="node">The node.</param>
    /// <param name="attribute">The attribute's name.</param>
    /// <param name="arguments">For an attribute with parameters, the arguments.</param>
    /// <exception cref="ArgumentException">The node has no such attribute.</exception>
    public TraceStep? Find(object node, string attribute, params object?[]? arguments)
    {
        var key = Inspector.Of(Require.Node(node)).Attributes.Find(candidate => candidate.Name == attribute).Key
            ?? throw new ArgumentException($"{Failures.NameOf(node)} has no attribute named {attribute}.", nameof(attribute));

        // C# passes a lone null as the array itself.
        return Latest(node, key, arguments ?? [null]) is { IsGiven: false } step ? step : null;
    }

    /// <summary>Shows the tree of values that an attribute was computed from, as <see cref="TraceStep.Explain"/> does.</summary>
    /// <param name="node">The node.</param>
    /// <param name="attribute">The attribute's name.</param>
    /// <param name="arguments">For an attribute with parameters, the arguments.</param>
    /// <exception cref="ArgumentException">The node has no such attribute.</exception>
    /// <exception cref="InvalidOperationException">The attribute was not computed during this trace.</exception>
    public string Explain(object node, string attribute, params object?[]? arguments) => Find(node, attribute, arguments)?.Explain()
        ?? throw new InvalidOperationException(
            $"{Failures.NameOf(node)}.{attribute} was not computed during this trace. "
            + "Set Trace = true in [Grammar], and evaluate the tree after the trace has started.");

    /// <summary>Stops recording. What was recorded can still be read.</summary>
    public void Dispose()
    {
        isStopped = true;
        Innermost.Value = Current;
    }

    /// <summary>The steps, one on each line.</summary>
    public override string ToString() => string.Join("\n", Steps);

    internal void Add(TraceStep step)
    {
        lock (sync)
        {
            latest[new(step.Node, step.Key, step.Arguments)] = step;
            if (!step.IsGiven && !IsPlumbing(step))
            {
                NumberOf(step.Node);
                steps.Add(step);
            }
        }
    }

    internal TraceStep? Latest(object node, string key, IReadOnlyList<object?>? arguments)
    {
        lock (sync)
        {
            return latest.TryGetValue(new(node, key, arguments ?? []), out var step) ? step : null;
        }
    }

    /// <summary>True for the first rule that an exception leaves: the one that threw it.</summary>
    internal bool Blames(Exception exception) => Interlocked.Exchange(ref blamed, exception) != exception;

    /// <summary>Whether the step only carries a value through a node that doesn't declare it.</summary>
    internal bool IsPlumbing(TraceStep step)
    {
        lock (sync)
        {
            if (!declared.TryGetValue(step.Node.GetType(), out var keys))
            {
                declared[step.Node.GetType()] = keys = [.. Inspector.Of(step.Node).Attributes.Select(attribute => attribute.Key)];
            }

            return step.Collection is null && step.Line == 0 && !keys.Contains(step.Key);
        }
    }

    internal int NumberOf(object node)
    {
        lock (sync)
        {
            return numbers.TryGetValue((INode)node, out var number) ? number : numbers[(INode)node] = numbers.Count + 1;
        }
    }

    /// <summary>One attribute of one node. Nodes compare by identity, as arguments too.</summary>
    private readonly record struct Instance(object Node, string Key, IReadOnlyList<object?> Arguments)
    {
        public bool Equals(Instance other) => ReferenceEquals(Node, other.Node) && Key == other.Key && HasArguments(other.Arguments);

        public override int GetHashCode() => Arguments.Aggregate(
            RuntimeHelpers.GetHashCode(Node) ^ StringComparer.Ordinal.GetHashCode(Key),
            (hash, argument) => (hash * 31) + new Argument<object?>(argument).GetHashCode());

        private static bool AreSame(object? one, object? other) => new Argument<object?>(one).Equals(new(other));

        private bool HasArguments(IReadOnlyList<object?> others) =>
            Arguments.Count == others.Count && Arguments.Zip(others, AreSame).All(isSame => isSame);
    }
}
