using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>What a grammar with <c>Trace = true</c> tells the running <see cref="EvaluationTrace"/>, if there is one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Tracer
{
    // It must follow a read that moves to a new stack.
    private static readonly AsyncLocal<TraceStep?> Running = new();

    /// <summary>Runs a rule as one step.</summary>
    /// <param name="node">The node whose attribute it defines.</param>
    /// <param name="key">The attribute.</param>
    /// <param name="arguments">Those of an attribute with parameters.</param>
    /// <param name="source">The rule's file, or what implies the rule.</param>
    /// <param name="line">The rule's line, or 0 if it is implied.</param>
    /// <param name="rule">The rule.</param>
    public static T Define<T>(object node, string key, object?[]? arguments, string source, int line, Func<T> rule)
    {
        var reason = Reruns.TakeReason();
        return EvaluationTrace.Current is { } trace
            ? Run(trace, new(trace, node, key, arguments, source, line) { Reason = reason }, rule, value => value)
            : rule();
    }

    /// <summary>Runs a rule that contributes to a collection as one step, whose value is the list of its items.</summary>
    public static Bag<T>? Contribute<T>(object node, string key, string collection, string file, int line, Func<Bag<T>?> rule)
    {
        // On demand, it is part of the rule that joins it with others.
        var reason = Reruns.TakeReason() ?? Running.Value?.Reason;
        if (EvaluationTrace.Current is not { } trace)
        {
            return rule();
        }

        var step = new TraceStep(trace, node, key, null, file, line) { Collection = collection, Reason = reason };
        return Run(trace, step, rule, Bag.Flatten);
    }

    /// <summary>Notes that the running rule has read a value, and gives the value.</summary>
    public static T Read<T>(object? node, string key, T value, object?[]? arguments = null)
    {
        if (node is not null && Running.Value is { } reader)
        {
            // With no step for this value, it was given to Evaluate, or assumed by a fixed point, or computed before the trace began.
            var step = reader.Trace.Latest(node, key, arguments);
            if (step is null || !(step.IsContribution || IsSame(step.Value, value)))
            {
                reader.Trace.Add(step = new(reader.Trace, node, key, arguments, null, 0) { Value = value });
            }

            reader.AddInput(step);
        }

        return value;
    }

    /// <summary>Notes that the running rule has read an attribute whose value is not at hand.</summary>
    public static void ReadStep(object? node, string key)
    {
        if (node is not null && Running.Value is { } reader && reader.Trace.Latest(node, key, null) is { } step)
        {
            reader.AddInput(step);
        }
    }

    private static bool IsSame<T>(object? recorded, T value) =>
        value is ValueType ? value.Equals(recorded) : ReferenceEquals(recorded, value);

    private static T Run<T>(EvaluationTrace trace, TraceStep step, Func<T> rule, Func<T, object?> shown)
    {
        var outer = Running.Value;
        Running.Value = step;
        try
        {
            var value = rule();
            step.Value = shown(value);
            trace.Add(step);
            return value;
        }
        catch (Exception exception) when (trace.Blames(exception))
        {
            (step.Value, step.Exception) = (null, exception);
            trace.Add(step);
            throw;
        }
        finally
        {
            Running.Value = outer;
        }
    }
}
