using AttributeGrammars.Core;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Passes;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Demand;
using AttributeGrammars.Generator.Emitting.Extensions;
using AttributeGrammars.Generator.Emitting.Functions;
using AttributeGrammars.Generator.Emitting.Nodes;
using AttributeGrammars.Generator.Emitting.Parsers;
using AttributeGrammars.Generator.Emitting.Recording;
using AttributeGrammars.Generator.Emitting.Visits;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>Writes each node type's generated part: describes its members, passes them through the pipeline, and prints them.</summary>
/// <param name="sites">Where the rules are, if the grammar is traced.</param>
/// <param name="contract">Set if it is extensible.</param>
internal sealed class GrammarEmitter(CheckedGrammar grammar, IEnumerable<RuleSite> sites, ContractEmitter? contract)
{
    private readonly Pipeline pipeline = new(grammar, sites);

    private readonly IEvaluatorEmitter evaluator = grammar switch
    {
        { Static: { } plan } => new StaticEmitter(plan, grammar.Regions),
        { OnDemand: { Grammar.IsIncremental: true } plan } => new RecordedEmitter(plan),
        { OnDemand: { Grammar.IsExtensible: true } plan } => new ExtensibleEmitter(plan),
        { OnDemand: { } plan } => new DemandEmitter(plan),
        _ => new ThrowingEmitter(grammar.Lowered, grammar.Defect!),
    };

    public string Emit(NodeType type)
    {
        var code = GeneratedFile.Begin();
        code.Line(Runtime.UsingDirective);
        code.Gap();
        var interfaces = string.Join(", ", evaluator.InterfacesOf(type).Concat(PlaceMembers.InterfacesOf(grammar, type)));
        var attribute = grammar.Defect is null && grammar.Lowered.Hierarchy.IsTop(type) ? DescriptorMembers.DebuggerView : null;
        PartialType.Write(code, type.Shell, interfaces, WriteMembers, attribute);
        return code.ToString();

        void WriteMembers()
        {
            Printer.PrintMembers(code, pipeline.Apply(evaluator.MembersOf(type).Concat(PlaceMembers.Of(grammar, type))));
            contract?.WriteCheck(code, grammar.Lowered.Hierarchy, type);
            SyntaxEmitter.Write(code, grammar, type);
        }
    }
}
