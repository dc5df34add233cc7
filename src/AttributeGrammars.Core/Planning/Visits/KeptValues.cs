using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>Which values the nodes of an incremental grammar keep from one update to the next, besides their attributes.</summary>
internal static class KeptValues
{
    /// <summary>
    /// What comes in, to compare the next with; what a rule gives, so that it need not run again; what goes out, for a visit that is
    /// skipped; and what the production reads of its children's inherited attributes, which it must compare before they do.
    /// </summary>
    public static IEnumerable<Occurrence> Of(Plan plan, AttributeFields fields)
    {
        var production = plan.Production;
        var inherited = production.Equations.SelectMany(equation => equation.Uses).Select(use => use.Occurrence).Where(IsKeptInput);
        var own = production.Equations.Where(equation => IsKeptResult(production, equation, fields)).Select(equation => equation.Target);
        return inherited.Concat(own);

        bool IsKeptInput(Occurrence read) =>
            read.Slot.IsInherited && (read.IsOnThisNode ? plan.Once is null : fields.Find(production, read) is not null);
    }

    /// <summary>Where a visit that is skipped finds one of its results. Null if that is the empty bag.</summary>
    public static Occurrence? SourceOf(Production production, Occurrence result, AttributeFields fields) =>
        production.EquationFor(result) switch
        {
            { Value: Join { Parts: [] } } => null,
            { } equation when OriginalOf(production, equation, fields) is { } original => SourceOf(production, original, fields),
            _ => result,
        };

    private static bool IsKeptResult(Production production, Equation equation, AttributeFields fields) => equation switch
    {
        { Target.IsOnThisNode: false } or { Target.Slot.IsLazy: true } or { Value: After or LastOr or Join { Parts: [] } } => false,
        _ when OriginalOf(production, equation, fields) is not null => false,
        { Value: Join } => production.Left.Numbers.ContainsKey(equation.Target.Slot),
        _ => true,
    };

    /// <summary>The node's own value that an equation only gives a second name, and that is kept in any case.</summary>
    private static Occurrence? OriginalOf(Production production, Equation equation, AttributeFields fields) => equation.Value switch
    {
        Copy { Source.Occurrence: { IsOnThisNode: true, Slot.IsInherited: true } start }
            when fields.Find(production, equation.Target) is null => start,
        Join { Parts: [{ IsOnThisNode: true } part] } when production.EquationFor(part)?.Value is Contribution => part,
        _ => null,
    };
}
