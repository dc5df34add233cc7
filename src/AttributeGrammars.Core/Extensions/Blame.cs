using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Extensions;

/// <summary>Moves findings out of imported types, to the code of this project that causes them, and names the assemblies.</summary>
internal sealed class Blame(Hierarchy hierarchy, Verdict verdict)
{
    /// <summary>Where this project combines what it imports: at its start symbol, if it has one.</summary>
    public Place Subject => Place.OfType(hierarchy.OwnTypes.OrderBy(type => type.Options is null).First().Id);

    public bool IsOwn(Place place) => ContractOf(place) is null;

    public List<Finding> Assign(List<Finding> findings)
    {
        var placed = findings.ConvertAll(finding => (Finding: finding, Place: OwnPlace(finding)));

        // What is left follows from an error of ours, if there is one.
        var hasError = placed.Exists(each => each.Place is not null && each.Finding.Problem.IsError());
        var kept =
            placed.Where(each => each.Place is not null || IsOfSeveral(each.Finding) || (each.Finding.Problem.IsError() && !hasError));
        return [.. kept.Select(each => each.Finding with { Place = each.Place ?? Subject, Message = MessageOf(each.Finding) }).Distinct()];
    }

    private static IEnumerable<Place> PlacesOf(Finding finding) => finding.Related.Prepend(finding.Place);

    private ContractId? ContractOf(Place place) => hierarchy.Find(place.Type)?.Published?.Contract;

    private Place? OwnPlace(Finding finding)
    {
        // A rule that nobody wrote, or that a production inherits, has no place among the related ones.
        var rules = verdict.Cycles.Where(cycle => cycle.Finding == finding && finding.Problem.IsError())
            .SelectMany(cycle => cycle.Trace.Rules);
        return PlacesOf(finding).Concat(rules.Select(rule => Place.OfType(rule.Production.Type.Id))).FirstOrDefault(IsOwn);
    }

    /// <summary>Whether it is between the syntax of extensions that have not met. The others were reported where they arose.</summary>
    private bool IsOfSeveral(Finding finding) => finding.Problem >= Problem.ParserConflict
        && PlacesOf(finding).Where(place => hierarchy.Find(place.Type)?.Published is { IsOfHost: false }).GroupBy(ContractOf).Count() > 1;

    private string MessageOf(Finding finding)
    {
        var imported = PlacesOf(finding).Select(place => hierarchy.Find(place.Type)).OfType<NodeType>().Where(type => type.IsImported);
        var sentences =
            from type in imported
            group type.Name by type.Published!.Contract.Assembly into same
            let names = same.Distinct().ToList()
            select $" {Wording.Series(names)} {(names.Count == 1 ? "is" : "are")} in {same.Key}.";
        return finding.Message + string.Concat(sentences);
    }
}
