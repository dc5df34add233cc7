using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Analysis;

/// <summary>Enforces <c>[Grammar(Require = …)]</c>, with no more of the classification than that takes.</summary>
internal static class Requirement
{
    public static IReadOnlyList<Finding> Check(
        LoweredGrammar grammar, Verdict verdict, GrammarKind required, CancellationToken cancellation)
    {
        var isClass = required is >= GrammarKind.SAttributed and <= GrammarKind.NonCircular;
        if (!isClass || Classifier.Meets(grammar, verdict, required, cancellation))
        {
            return [];
        }

        var actual = verdict.Classify(cancellation);
        var (place, reason) = actual.Obstacles[required];
        var remedy = actual.Kind is null ? "remove Require" : $"require GrammarClass.{actual.Kind}";
        var failure = $"The grammar is not {Classification.Adjective(required)}, as Require demands: {reason}.";
        var culprit = place.Kind == PlaceKind.Member ? "attribute" : "rule";
        return [new(Problem.OutsideClass, place, $"{failure} Change this {culprit}, or {remedy}.")];
    }
}
