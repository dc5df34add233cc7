using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>
/// Implements a broken grammar with members that throw. Without them the compiler would stop at the missing parts,
/// before it prints the diagnostic that says what is wrong.
/// </summary>
internal sealed class ThrowingEmitter(LoweredGrammar grammar, string defect) : IEvaluatorEmitter
{
    private const string DefectField = GeneratedCode.DefectField;

    private const string Body = $"=> throw new global::AttributeGrammars.EvaluationException({DefectField});";

    public string InterfacesOf(NodeType type) => "";

    public void WriteMembers(CodeWriter code, NodeType type)
    {
        code.Line($"private const string {DefectField} = {CSharpText.Literal(defect)};");
        if (!defect.StartsWith("ATG", StringComparison.Ordinal))
        {
            // No finding explains it. The package's MSBuild file looks for this name in the assembly.
            code.Verbatim($"#if {BuildSettings.NoAnalyzerSymbol}");
            code.Line("private const bool __UnreadGrammarCode = true;");
            code.Verbatim("#endif");
        }

        foreach (var attribute in type.Attributes)
        {
            var parameters = attribute.IsMethod ? $"({string.Join(", ", attribute.Parameters.Select(parameter => $"{parameter.Type} {CSharpText.Identifier(parameter.Name)}"))})" : "";
            code.Line($"{attribute.Modifiers} {attribute.Type} {CSharpText.Identifier(attribute.Name)}{parameters} {Body}");
        }

        if (new EvaluateSignature(grammar, type) is { IsDeclared: true } signature)
        {
            code.Line($"{signature.Header(code)} {Body}");
            if (grammar.Options.Parallel == true)
            {
                code.Line($"{signature.ParallelHeader(code, "Throws, because the grammar has an error.").Header} {Body}");
            }
        }
    }
}
