using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax.Notation;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>A point where the parser can't choose.</summary>
/// <param name="Production">The production to change.</param>
/// <param name="Cause">What is wrong, as a sentence.</param>
/// <param name="Input">Text that reaches the conflict, with • at the point.</param>
/// <param name="First">One reading.</param>
/// <param name="Second">The other.</param>
/// <param name="Advice">What to do, as a sentence.</param>
internal sealed record Conflict(SyntaxType Production, string Cause, string Input, string First, string Second, string Advice)
{
    /// <summary>The productions that take part in it.</summary>
    public IReadOnlyList<SyntaxType> Parties { get; init; } = [];

    public Finding Finding =>
        new(Problem.ParserConflict, PlaceOf(Production), $"{Cause} At `{Input}` the parser could read {First}, or {Second}. {Advice}")
        {
            Related = [.. Parties.Where(party => party.Id != Production.Id).Select(PlaceOf).Distinct()],
        };

    public static Place PlaceOf(SyntaxType production) => production.Syntax.Text is { Length: > 0 } text
        ? new(PlaceKind.SyntaxString, production.Id, "", 0, text.Length)
        : Place.OfType(production.Id);

    /// <summary>What a rule reads, in the words of its syntax string.</summary>
    public static string Describe(BnfRule rule, Bnf bnf) =>
        rule.ReadsNode ? rule.Owner.Name : $"{rule.Owner.Name}'s {bnf.Names[rule.Left]}";

    public static string Join(params string[] parts) => string.Join(" ", parts.Where(part => part.Length > 0));
}
