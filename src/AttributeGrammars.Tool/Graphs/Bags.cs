using System.Text.RegularExpressions;
using AttributeGrammars.Core.Lowering;

namespace AttributeGrammars.Tool.Graphs;

/// <summary>Lowering joins contributions in many small steps. A reader wants to see only where they come from and where they go.</summary>
internal static partial class Bags
{
    /// <summary>Contributions on their way to <c>Errors</c> are called <c>+Errors</c>.</summary>
    public static string NameOf(Slot slot) => slot.Kind == SlotKind.Bag ? Contributions().Replace(slot.Name, "+") : slot.Name;

    /// <summary>Items that wait for their collector to come for them go nowhere in the production, so they are shown.</summary>
    public static bool IsStep(Production production, Occurrence occurrence) =>
        occurrence is { IsOnThisNode: true, Slot.Kind: SlotKind.Bag } && production.Locals.Contains(occurrence.Slot)
        && !production.Sendings.Any(sending => sending.Items == occurrence);

    /// <summary>The attribute that a step ends up in. Any other occurrence is its own destination.</summary>
    public static Occurrence Destination(Production production, Occurrence occurrence) =>
        IsStep(production, occurrence) && ReaderOf(production, occurrence) is { } next ? Destination(production, next.Target) : occurrence;

    /// <summary>What a formula gathers: the names of children, and "this node" for what it contributes itself.</summary>
    public static IEnumerable<string> Sources(Production production, Formula formula) => formula switch
    {
        Contribution => ["this node"],
        Addressed => ["any node that addresses this one"],
        _ => formula.Uses.SelectMany(use => Sources(production, use.Occurrence)).Distinct(),
    };

    private static IEnumerable<string> Sources(Production production, Occurrence read) => read.IsOnThisNode
        ? production.Equations.Where(equation => equation.Target == read).SelectMany(equation => Sources(production, equation.Value))
        : [production.ChildAt(read.Position).Name];

    private static Equation? ReaderOf(Production production, Occurrence read) =>
        production.Equations.FirstOrDefault(equation => equation.Uses.Any(use => use.Occurrence == read));

    [GeneratedRegex(@"contributions to .*\.")]
    private static partial Regex Contributions();
}
