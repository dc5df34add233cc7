using AttributeGrammars.Core;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>Writes a start symbol's Open, and a parser for it unless that of Parse repairs its text too.</summary>
internal sealed class OpenEmitter(CodeWriter code, CheckedGrammar grammar, NodeType start, ParserPlan plan)
{
    private readonly EvaluateSignature signature = new(grammar.Lowered, start);

    private string ParserClass => plan.Recovering is null ? "__Parser" : "__DocumentParser";

    public void Write()
    {
        var text = signature.Scope.Fresh("text");
        var parameters = signature.Parameters.Select(parameter => $"{parameter.Type} {parameter.Name}").Prepend($"string {text}");
        var values = signature.Parameters.Count == 0 ? "" : " It also takes the root's inherited attributes.";
        var document = $"global::AttributeGrammars.Document<{start.Id}>";
        code.Gap();
        code.Line($"/// <summary>Reads any text into a document, which follows edits.{values}</summary>");
        using (code.Block($"{signature.Access} static {document} Open({string.Join(", ", parameters)})"))
        {
            code.Line(grammar.Defect is { } defect
                ? $"throw new global::AttributeGrammars.EvaluationException({CSharpText.Literal(defect)});"
                : $"return {Runtime.Services}Documents.Open<{start.Id}>({text}, {NewParser()}, {Evaluation()});");
        }

        if (grammar.Defect is null && plan.Recovering is { } recovering)
        {
            code.Gap();
            new EngineEmitter(code, grammar.Lowered.Hierarchy, recovering, new Converters(recovering)).Write(ParserClass);
        }
    }

    private string NewParser() => $"static __text => new {ParserClass}(__text)";

    private string Evaluation() => signature.Parameters.Count == 0 || grammar.Lowered.Hierarchy.Attribute(start, "Evaluate") is not null
        ? "static __root => { }"
        : $"__root => __root.Reevaluate({string.Join(", ", signature.Parameters.Select(parameter => parameter.Name))})";
}
