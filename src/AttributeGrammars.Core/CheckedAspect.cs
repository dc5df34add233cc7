using AttributeGrammars.Core.Extensions;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Aspects;

namespace AttributeGrammars.Core;

/// <summary>All that is known and decided of an aspect. It has a plan or a defect.</summary>
internal sealed record CheckedAspect(IReadOnlyList<Finding> Findings, AspectPlan? Plan, string? Defect)
{
    /// <param name="grammars">Those that have the types which it names.</param>
    /// <param name="defectOf">Why a grammar can't be evaluated, or null.</param>
    public static CheckedAspect Of(
        Aspect aspect, IReadOnlyList<Grammar> grammars, Func<Grammar, string?> defectOf, CancellationToken cancellation)
    {
        if ((aspect.Defect ?? grammars.Select(defectOf).FirstOrDefault(defect => defect is not null)) is { } earlier)
        {
            return new([], null, earlier);
        }

        if (grammars.FirstOrDefault(grammar => !grammar.IsExtensible) is { } closed)
        {
            var node = closed.Types.First(type => aspect.Nodes.Contains(type.Id));
            return Failed([AspectChecks.NotExtensible(Place.OfType(aspect.Id), node.Name)])!;
        }

        var checks = new AspectChecks(aspect, [.. grammars.SelectMany(grammar => grammar.Types)], cancellation);
        return Failed(checks.Findings) ?? new(checks.Findings, new(aspect, checks.Lowered), null);
    }

    private static CheckedAspect? Failed(IReadOnlyList<Finding> findings) =>
        Finding.DefectOf(findings) is { } defect ? new(findings, null, defect) : null;
}
