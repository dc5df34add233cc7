using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Tool.Graphs;

/// <summary>Which edges and rules of each production lie on a cycle that the compiler reports.</summary>
internal sealed class CycleMarks
{
    private readonly ILookup<string, Mark> marks;

    public CycleMarks(Verdict verdict)
    {
        var all = verdict.Circularity == Circularity.Circular
            ? verdict.Cycles.SelectMany(found => Real(found.Trace))
            : verdict.Findings.Any(finding => finding.Problem is Problem.ApparentlyCircular or Problem.Unplanned)
            ? verdict.Absolute.Suspects.SelectMany(suspect => Apparent(verdict.Absolute, suspect))
            : [];
        marks = all.ToLookup(mark => mark.Production.Type.Id);
    }

    public IEnumerable<(Occurrence From, Occurrence To)> In(Production production) =>
        marks[production.Type.Id].Select(mark => (mark.From, mark.To));

    /// <summary>Whether a cycle passes through what the equation defines.</summary>
    public bool Has(Production production, Equation equation) => marks[production.Type.Id].Any(mark => mark.To == equation.Target);

    private static IEnumerable<Mark> Real(CycleTrace trace) =>
        Around(trace.Witness.Tree.Root.Production, [.. trace.Stops.Select(stop => stop.Occurrence)])
            .Concat(trace.Rules.Select(rule => new Mark(rule.Production, rule.Read, rule.Equation.Target)));

    private static IEnumerable<Mark> Apparent(AbsoluteTest test, Alternative suspect) =>
        Around(suspect.Production, [.. test.GraphOf(suspect).Cycle().Skip(1).Select(suspect.OccurrenceOf)]);

    private static IEnumerable<Mark> Around(Production production, List<Occurrence> stops) =>
        stops.Select((stop, i) => new Mark(production, stop, stops[(i + 1) % stops.Count]));

    private sealed record Mark(Production Production, Occurrence From, Occurrence To);
}
