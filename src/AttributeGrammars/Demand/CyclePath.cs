using System.Collections.ObjectModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A cycle with no fixed point that was met on demand.</summary>
internal sealed class CyclePath
{
    /// <summary>At each end of a long cycle.</summary>
    private const int StepsShown = 12;

    private const string Advice = "Break the cycle, or give one of its attributes an r.Fixpoint.";
    private const string Caught = "A rule on the cycle caught this exception, so its value would depend on which is read first.";

    private readonly ReadOnlyCollection<(object Node, string Attribute)> steps;
    private readonly string statement;

    /// <param name="instances">Each reads the next, and the last the first.</param>
    public CyclePath(List<AttributeInstance> instances)
    {
        steps = instances.ConvertAll(instance => ((object)instance.Node, instance.Memo.Name)).AsReadOnly();
        List<object> path = [.. instances, instances[0]];
        var left = path.Count - (2 * StepsShown);
        var gap = FormattableString.Invariant($"({left} more)");
        var shown = left > 1 ? [.. path.Take(StepsShown), gap, .. path.Skip(StepsShown + left)] : path;
        statement = $"{path[0]} depends on itself: {string.Join(" → ", shown)}.";
    }

    /// <summary>For a rule that has gone on after the exception.</summary>
    /// <param name="cycle">Null if it was another thread that met it.</param>
    public static EvaluationException AfterCatch(CyclePath? cycle) =>
        cycle?.Failure($"{Caught} {Advice}") ?? new($"An attribute depends on itself. {Caught} {Advice}");

    public EvaluationException Failure(string advice = Advice) => new(steps[0].Node, $"{statement} {advice}") { Cycle = steps };
}
