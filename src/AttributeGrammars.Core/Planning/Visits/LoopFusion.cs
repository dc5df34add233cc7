using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>
/// Gathers the steps of one visit.
/// Consecutive steps over a list share a loop unless one needs the other's whole list, or its other direction.
/// </summary>
internal sealed class LoopFusion(StepGraph graph, Production production, bool[] isOrdered)
{
    private readonly List<Step> steps = [];
    private readonly List<int> body = [];
    private Child? list;
    private Lag direction;

    /// <summary>Adds one component, whose inputs are all in order already.</summary>
    public void Add(int[] component)
    {
        var next = graph.ListAt(component[0]);
        if (list is not null && (next?.Position != list.Position || (direction | LagWithin(component)) == Lag.Any))
        {
            CloseLoop();
        }

        if (next is not null)
        {
            (list, direction) = (next, direction | LagWithin(component));
            body.AddRange(component);
        }
        else if (graph.StepAt(component[0]) is { } step)
        {
            steps.Add(step);
        }

        foreach (var vertex in component)
        {
            isOrdered[vertex] = true;
        }

        if (list is not null)
        {
            AddFolds();
        }
    }

    public List<Step> Finish()
    {
        CloseLoop();
        return steps;
    }

    private Lag LagWithin(int[] component) => component.SelectMany(graph.InputsOf)
        .Where(input => body.Contains(input.From) || component.Contains(input.From))
        .Aggregate(Lag.SameElement, (lag, input) => lag | input.Lag);

    /// <summary>A bag or a chain's end is best taken from each element as it comes back, for then no element has to store it.</summary>
    private void AddFolds()
    {
        foreach (var equation in production.Equations)
        {
            if (CanFold(equation.Value) && graph.SourceOf(equation.Target) is var fold && !isOrdered[fold])
            {
                isOrdered[fold] = true;
                body.Add(fold);
            }
        }
    }

    private bool CanFold(Formula formula) => formula switch
    {
        Join { Parts: [var part] } => IsFromElement(part),
        LastOr last => IsFromElement(last.Last) && IsBeforeLoop(graph.SourceOf(last.Incoming)),
        _ => false,
    };

    private bool IsFromElement(Occurrence read) => read.Position == list!.Position && body.Contains(graph.SourceOf(read));

    private bool IsBeforeLoop(int vertex) => isOrdered[vertex] && !body.Contains(vertex);

    private void CloseLoop()
    {
        if (list is not null)
        {
            steps.Add(new Loop(list, direction == Lag.Backward, [.. body.Select(graph.StepAt).OfType<Step>()]));
            (list, direction) = (null, Lag.SameElement);
            body.Clear();
        }
    }
}
