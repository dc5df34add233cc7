using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Parsing;

namespace AttributeGrammars.Core;

/// <summary>The whole theory in one call: lower, analyse, schedule.</summary>
internal static class GrammarChecker
{
    public static CheckedGrammar Check(Grammar grammar, CancellationToken cancellation)
    {
        var lowered = Lowerer.Lower(grammar, cancellation);
        var verdict = Verdicts.Of(lowered, cancellation);
        var parsers = Parsers.Of(grammar, cancellation);
        return new(grammar, lowered, verdict, [.. lowered.Findings, .. verdict.Findings, .. parsers.Findings]) { Parsers = parsers };
    }
}
