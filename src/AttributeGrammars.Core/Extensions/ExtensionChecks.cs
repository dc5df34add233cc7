using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax;

namespace AttributeGrammars.Core.Extensions;

/// <summary>What an extensible grammar must satisfy beyond any other, as a host or as an extension.</summary>
internal static class ExtensionChecks
{
    /// <param name="findings">Those of the grammar as a whole, wherever they are.</param>
    /// <returns>This project's share of them, and the new ones.</returns>
    public static List<Finding> Complete(
        List<Finding> findings, LoweredGrammar grammar, Verdict verdict, Promises promises, Parsers parsers)
    {
        var blame = new Blame(grammar.Hierarchy, verdict);
        if (grammar.Hierarchy.HasDefect)
        {
            return findings.FindAll(finding => blame.IsOwn(finding.Place));
        }

        if (SecondHost(grammar.Hierarchy, blame) is { } second)
        {
            return [second];
        }

        // A real cycle says more than the dependency that closes it.
        var hasCycle = findings.Exists(finding => finding.Problem == Problem.Circular);
        return blame.Assign(
        [
            .. findings,
            .. OnePerPlace(Exposure.Check(grammar, promises)),
            .. OnePerPlace(ContractUses.Check(grammar, promises, parsers)),
            .. hasCycle ? [] : OnePerPlace(ContractDependencies.Check(grammar.Hierarchy, promises)),
        ]);
    }

    private static IEnumerable<Finding> OnePerPlace(IEnumerable<Finding> findings) =>
        findings.GroupBy(finding => finding.Place).Select(same => same.First());

    private static Finding? SecondHost(Hierarchy hierarchy, Blame blame) =>
        hierarchy.Types.Where(type => type.Published is { IsOfHost: true }).GroupBy(type => type.Published!.Contract).ToList()
            is [var one, var other, ..]
            ? new(Problem.OtherAssembly, blame.Subject,
                $"This grammar has nodes of two extensible ones, {one.First().Name} of {one.Key.Assembly} and {other.First().Name} of "
                + $"{other.Key.Assembly}, and can extend only one. Mark the children of the other [Terminal].")
            : null;
}
