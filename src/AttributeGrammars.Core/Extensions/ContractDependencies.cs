using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Extensions;

/// <summary>Finds the dependencies of an extension that close no cycle yet, but could with those of another extension.</summary>
internal static class ContractDependencies
{
    public static IEnumerable<Finding> Check(Hierarchy hierarchy, Promises promises)
    {
        var test = promises.Test;
        var own = test.Grammar.Alternatives.Where(alternative => !alternative.Production.Type.IsImported);
        var ofBases = own.Where(alternative => alternative.Left is { IsSymbol: true, Symbol.Type.IsImported: true });

        // A production that only inherits such a cycle is no worse than its base.
        var inherited = test.Suspects.Select(suspect => suspect.Production.Type).Where(type => type.IsImported).ToList();
        var suspects = test.Suspects.Where(suspect => !suspect.Production.Type.IsImported)
            .Where(suspect => !inherited.Exists(type => hierarchy.IsA(suspect.Production.Type, type.Id)));
        return ofBases.OrderBy(alternative => hierarchy.Lineage(alternative.Left.Symbol.Type).Count)
            .SelectMany(alternative => Unpromised(test, alternative))
            .Concat(suspects.SelectMany(suspect => PossibleCycle(test, suspect)));
    }

    private static IEnumerable<Finding> Unpromised(AbsoluteTest test, Alternative alternative)
    {
        var (graph, production, above) = (test.GraphOf(alternative), alternative.Production, alternative.Left.Symbol);
        var promised = test.Induced[alternative.Left.Number];
        foreach (var (from, to) in alternative.Induce(graph).Edges.Where(edge => !promised.Has(edge.From, edge.To)))
        {
            var path = graph.Path(from, to);
            var rules = path.Zip(path.Skip(1), alternative.EdgeBetween).Select(edge => edge?.Equation).OfType<Equation>();
            var written =
                rules.FirstOrDefault(rule => rule is { Origin: null, Value: Call { DeclaredIn.IsImported: false } or Contribution });
            var stops = path.Select(alternative.OccurrenceOf).Select(production.Spell).Distinct();
            var (inherited, synthesized) = (above.Slots[from], above.Slots[to]);
            var place = written is not null && IsOwn(written) ? written.Place : Place.OfType(production.Type.Id);
            yield return new(Problem.OutsideContract, place,
                $"In {production}, {synthesized} can't be had without {inherited}: {string.Join(" → ", stops)}. The contract of "
                + $"{above.Type.Published!.Contract.Assembly} allows that in no {above}, so a parent in any assembly may define "
                + $"{inherited} from {synthesized}, and close a cycle. Do without {inherited} here, or compute this in an [Aspect].");
        }

        static bool IsOwn(Equation rule) => rule.Calls.All(call => !call.DeclaredIn.IsImported);
    }

    private static IEnumerable<Finding> PossibleCycle(AbsoluteTest test, Alternative suspect)
    {
        var cycle = test.GraphOf(suspect).Cycle();
        var crossed = suspect.Crossings(cycle).Select(crossing => suspect.At(crossing.Position).Symbol.Type);
        if (crossed.FirstOrDefault(type => type is { IsImported: true, IsSealed: false }) is { } child && !HasOwnCycle(suspect))
        {
            var (place, subject, path) = ApparentCycles.Describe(suspect, cycle);
            yield return new(Problem.OutsideContract, place,
                $"{subject} may depend on itself: {path}. The contract of {child.Published!.Contract.Assembly} allows another extension "
                + $"to add a production of {child.Name} that closes this cycle. Break it.");
        }
    }

    /// <summary>On demand, such a cycle may be only possible, and has its own warning.</summary>
    private static bool HasOwnCycle(Alternative alternative) => alternative.Direct.HasCycle;
}
