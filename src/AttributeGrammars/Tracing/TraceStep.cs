using System.Collections;
using System.Text;
using AttributeGrammars.CompilerServices;

namespace AttributeGrammars;

/// <summary>One run of one rule: what it computed, and from what.</summary>
/// <remarks>
/// Among <see cref="Inputs"/> there may be values that no recorded rule computed.
/// They have no <see cref="File"/> and no <see cref="Origin"/>.
/// </remarks>
public sealed class TraceStep
{
    private readonly List<TraceStep> reads = [];
    private readonly string? source;

    internal TraceStep(EvaluationTrace trace, object node, string key, object?[]? arguments, string? source, int line) =>
        (Trace, Node, Key, Arguments, this.source, Line) = (trace, node, key, arguments ?? [], source, line);

    /// <summary>The node that has the attribute, or that contributes to it.</summary>
    public object Node { get; }

    /// <summary>The attribute's name.</summary>
    public string Attribute => Collection ?? SlotKey.NameOf(Key);

    /// <summary>The arguments of an attribute with parameters.</summary>
    public IReadOnlyList<object?> Arguments { get; }

    /// <summary>Whether the rule adds to a collection. <see cref="Value"/> is then the list of what it added.</summary>
    public bool IsContribution => Collection is not null;

    /// <summary>The value, or null if the rule threw.</summary>
    public object? Value { get; internal set; }

    /// <summary>What the rule threw, if anything.</summary>
    public Exception? Exception { get; internal set; }

    /// <summary>The path of the rule's source file. Null if nobody wrote the rule.</summary>
    public string? File => Line > 0 ? source : null;

    /// <summary>The line where the rule's function begins, from 1. Zero if nobody wrote the rule.</summary>
    public int Line { get; }

    /// <summary>For a rule that nobody wrote, what implies it, such as <c>Copy = true on Expr.Scope</c>.</summary>
    public string? Origin => Line > 0 ? null : source;

    /// <summary>In an incremental grammar, why the rule ran after an edit, such as <c>Width changed</c>. Otherwise null.</summary>
    public string? Reason { get; internal init; }

    /// <summary>The values that the rule read, each once. For a collection, the contributions that added to it.</summary>
    public IReadOnlyList<TraceStep> Inputs
    {
        get
        {
            List<TraceStep> inputs = [];
            HashSet<TraceStep> seen = [];
            for (var pending = new Stack<TraceStep>(Reads()); pending.Count > 0;)
            {
                var step = pending.Pop();
                if (!seen.Add(step) || step is { IsContribution: true, Value: ICollection { Count: 0 } })
                {
                    continue;
                }

                if (!Trace.IsPlumbing(step) || (step.IsGiven && !step.IsBag))
                {
                    inputs.Add(step);
                    continue;
                }

                step.Reads().ForEach(pending.Push);
            }

            return inputs;
        }
    }

    internal EvaluationTrace Trace { get; }

    internal string Key { get; }

    internal string? Collection { get; init; }

    /// <summary>Whether no recorded rule computed it.</summary>
    internal bool IsGiven => source is null;

    /// <summary>Contributions on their way have no name.</summary>
    private bool IsBag => Key[0] == '#';

    /// <summary>Shows the tree of values that this one was computed from. A value that is met again is not unfolded again.</summary>
    /// <param name="maxLines">How many values to show at most. Those nearest to this one come first.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="maxLines"/> is less than 1.</exception>
    public string Explain(int maxLines = 200) => Explanation.Of(this, Require.AtLeastOne(maxLines, nameof(maxLines)));

    /// <summary>
    /// Such as <c>Bit#3(1).Value = 0.5  (Bits.cs:14)</c>. Nodes are numbered as the trace meets them, and show their terminals.
    /// </summary>
    public override string ToString()
    {
        static string List(IEnumerable<object?> values) => values.Any() ? $"({string.Join(", ", values.Select(ValueText.Of))})" : "";
        var terminals = Inspector.Of(Node).Terminals.Select(terminal => terminal.Value);
        var text = new StringBuilder(Failures.NameOf(Node)).Append('#').Append(Trace.NumberOf(Node)).Append(List(terminals));
        text.Append((IsContribution, Exception?.GetType().Name) switch
        {
            (true, null) => $" adds {ValueText.Of(Value)} to {Attribute}",
            (true, var thrown) => $" threw {thrown} while adding to {Attribute}",
            (false, var thrown) => $".{Attribute}{List(Arguments)} {(thrown is null ? $"= {ValueText.Of(Value)}" : $"threw {thrown}")}",
        });
        var fileName = File?.Substring(File.LastIndexOfAny(['/', '\\']) + 1);
        var where = fileName is null ? Origin ?? "given" : FormattableString.Invariant($"{fileName}:{Line}");
        return text.Append("  (").Append(where).Append(')').Append(Reason is null ? "" : $", because {Reason}").ToString();
    }

    /// <summary>A rule may read from several threads.</summary>
    internal void AddInput(TraceStep input)
    {
        lock (reads)
        {
            reads.Add(input);
        }
    }

    /// <summary>Last first, for a stack.</summary>
    private List<TraceStep> Reads()
    {
        lock (reads)
        {
            return [.. Enumerable.Reverse(reads)];
        }
    }
}
