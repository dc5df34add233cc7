using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Reads;

// Functions that are values: where they are made, and where they may run.
internal sealed partial class ReadFinder
{
    /// <summary>The functions that this pass has met as values, with where it met them.</summary>
    private readonly List<(Source Function, Frame Frame, SyntaxNode Site)> declared = [];
    private readonly HashSet<(Source Function, bool IsConditional)> called = [];
    private readonly HashSet<Source> released = [];

    private Source Declare(Source function)
    {
        declared.Add((function, frame, site));
        return function;
    }

    /// <param name="isSure">Whether the call is certain to be made, once the code gets here.</param>
    private Origin Invoke(Origin function, List<Origin> arguments, bool isSure)
    {
        Origin Each() => Origin.Union(function.Sources.Select(source =>
        {
            List<Argument> values = [.. arguments.Select(origin => new Argument(origin, null))];
            switch (source)
            {
                case Closure closure:
                    return Run(closure, values);
                case MethodGroup { Method: var method } group:
                    called.Add((group, isConditional));
                    var instance = ((IMethodReferenceOperation)group.Reference).Instance;
                    return method is { IsExtensionMethod: true } && instance is not null
                        ? Call(method.ReducedFrom ?? method, Origin.None, null, [new(group.Receiver, instance), .. values], group.Reference)
                        : Call(method, group.Receiver, instance, values, group.Reference);
                default:
                    mayReadUnseen = true;
                    return Origin.Unknown;
            }
        }));

        return isSure && function.Sources.Length == 1 ? Each() : Maybe(Each);
    }

    private Origin Run(Closure closure, List<Argument> arguments)
    {
        var (caller, callerReturning) = (frame, returning);
        (frame, returning) = (closure.Frame, closure.Symbol);
        Pass(closure.Symbol, arguments);
        if (called.Add((closure, isConditional)))
        {
            Visit(closure.Body);
        }

        var result = Results(closure.Symbol, arguments);
        (frame, returning) = (caller, callerReturning);
        return result;
    }

    /// <summary>The functions in a value go out of sight, so they may be called later, with anything.</summary>
    private void Release(Origin origin)
    {
        foreach (var function in origin.Sources.Where(source => source is Closure or MethodGroup && released.Add(source)))
        {
            Release(Invoke(Origin.Of(function), [], isSure: false));
        }
    }

    private void RunUncalledClosures()
    {
        var root = frame;
        for (var i = 0; i < declared.Count; i++)
        {
            (var function, frame, site) = declared[i];
            if (!called.Contains((function, true)) && !called.Contains((function, false)))
            {
                Release(Origin.Of(function));
                RunPostponedCalls();
            }
        }

        frame = root;
        declared.Clear();
        called.Clear();
        released.Clear();
    }
}
