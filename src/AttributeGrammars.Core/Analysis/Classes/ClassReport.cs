using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Parsing.Translating;

namespace AttributeGrammars.Core.Analysis;

/// <summary>Words a grammar's class and its visits. A build doesn't ask for it.</summary>
internal static class ClassReport
{
    /// <summary>Null for a grammar with errors.</summary>
    public static Finding? Of(CheckedGrammar grammar, CancellationToken cancellation)
    {
        if (grammar.Defect is not null || Subject(grammar.Lowered) is not { } subject)
        {
            return null;
        }

        var classification = grammar.Verdict.Classify(cancellation);
        var why = classification.Kind is null ? $": {classification.Obstacles[GrammarKind.NonCircular].Reason}" : "";
        var translations = grammar.Parsers.Plans.Select(plan => " " + Translation.Of(grammar.Lowered, plan, cancellation).Describe(plan.Start.Name));
        return new(Problem.Class, Place.OfType(subject.Id), $"The grammar of {subject.Name} is {classification}{why}.{string.Concat(translations)}");
    }

    /// <summary>The type that stands for the grammar: a start symbol, or else one that is no other symbol's child.</summary>
    public static NodeType? Subject(LoweredGrammar grammar)
    {
        var hierarchy = grammar.Hierarchy;
        HashSet<string> children =
        [
            .. from production in grammar.Productions
               from child in production.Children
               let root = hierarchy.RootOf(child.Symbol.Type).Id
               where root != hierarchy.RootOf(production.Type).Id
               select root,
        ];
        var roots = hierarchy.Types.Where(type => hierarchy.Find(type.Base) is null).OrderBy(type => children.Contains(type.Id));
        return hierarchy.Types.Where(type => type.Options is not null).Concat(roots).FirstOrDefault();
    }
}
