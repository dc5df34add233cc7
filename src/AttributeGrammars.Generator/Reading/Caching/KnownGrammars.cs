using AttributeGrammars.Core;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;

namespace AttributeGrammars.Generator.Reading.Caching;

/// <summary>
/// Checks each grammar once, for the generator and the analyzer together, and for as long as edits leave its model equal.
/// </summary>
internal static class KnownGrammars
{
    private static readonly Memory<string, CheckedGrammar> Known = new(32);

    public static CheckedGrammar Check(Grammar grammar, CancellationToken cancellation) =>
        Known.Recall(grammar.Types[^1].Id, known => known.Grammar == grammar, () => GrammarChecker.Check(grammar, cancellation));

    /// <param name="grammars">Those that have the types which it names.</param>
    public static CheckedAspect Check(Aspect aspect, IReadOnlyList<Grammar> grammars, CancellationToken cancellation) =>
        CheckedAspect.Of(aspect, grammars, each => DefectOf(each, cancellation), cancellation);

    /// <summary>A grammar to which the project adds no type was checked where it was compiled.</summary>
    public static string? DefectOf(Grammar grammar, CancellationToken cancellation) =>
        grammar.OwnTypes.Any() ? Check(grammar, cancellation).Defect : grammar.Defect;

    /// <summary>The same grammar, set aside because checking it, or emitting it, failed.</summary>
    public static Grammar WithoutRules(Grammar grammar, Finding failure) =>
        new([.. grammar.Types.Select(type => type with { Rules = [], Defect = $"{failure.Problem.Id()}: {failure.Message}" })]);
}
