using AttributeGrammars.Core;
using AttributeGrammars.Generator.Emitting.Demand;
using AttributeGrammars.Generator.Emitting.Functions;
using AttributeGrammars.Generator.Emitting.Inspection;
using AttributeGrammars.Generator.Emitting.Parsers;
using AttributeGrammars.Generator.Emitting.Visits;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>Writes each node type's generated part.</summary>
internal static class GrammarEmitter
{
    /// <summary>The source of each type's part, by type id.</summary>
    /// <param name="sites">Where the rules are, if the grammar is traced.</param>
    public static IReadOnlyDictionary<string, string> Emit(CheckedGrammar grammar, IEnumerable<RuleSite> sites, CancellationToken cancellation = default)
    {
        var evaluator = EvaluatorOf(grammar, grammar.Lowered.Options.Trace == true ? new(sites) : null);
        var inspection = evaluator is IStoresValues values ? new InspectionEmitter(grammar.Lowered, values) : null;
        return grammar.Grammar.Types.ToDictionary(type => type.Id, type =>
        {
            cancellation.ThrowIfCancellationRequested();
            var code = GeneratedFile.Begin();
            code.Line(Runtime.UsingDirective);
            code.Gap();
            if (type.Shell.Namespace.Length > 0)
            {
                code.Line($"namespace {type.Shell.Namespace};");
                code.Gap();
            }

            var interfaces = evaluator.InterfacesOf(type);
            PartialType.Write(code, type.Shell with { Namespace = "" }, inspection?.InterfacesOf(type, interfaces) ?? interfaces, () =>
            {
                evaluator.WriteMembers(code, type);
                inspection?.Write(code, type);
                SyntaxEmitter.Write(code, grammar, type, cancellation);
            }, inspection?.AttributeOf(type));
            return code.ToString();
        });
    }

    private static IEvaluatorEmitter EvaluatorOf(CheckedGrammar grammar, TraceCode? trace) => grammar switch
    {
        { Defect: { } defect } => new ThrowingEmitter(grammar.Lowered, defect),
        { Schedule: { } schedule } => new StaticEmitter(grammar.Lowered, schedule, trace),
        _ => new DemandEmitter(grammar.Lowered, trace),
    };
}
