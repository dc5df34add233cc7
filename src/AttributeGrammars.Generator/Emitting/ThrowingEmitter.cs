using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>
/// Implements a broken grammar with members that throw. Without them the compiler would stop at the missing parts,
/// before it prints the diagnostic that says what is wrong.
/// </summary>
internal sealed class ThrowingEmitter(LoweredGrammar grammar, string defect) : IEvaluatorEmitter
{
    private static readonly Line Throw = new($"{GeneratedCode.ThrowDefect};");

    public IEnumerable<string> InterfacesOf(NodeType type) => [];

    public IEnumerable<Statement> MembersOf(NodeType type)
    {
        yield return new Line($"private const string {GeneratedCode.DefectField} = {CSharpText.Literal(defect)};");
        if (!defect.StartsWith("ATG", StringComparison.Ordinal))
        {
            // No finding explains it. The package's MSBuild file looks for this name in the assembly.
            yield return new Line($"#if {BuildSettings.NoAnalyzerSymbol}");
            yield return new Line($"private const bool __UnreadGrammarCode = true;");
            yield return new Line($"#endif");
        }

        foreach (var attribute in type.Attributes.Concat(grammar.RefinementsIn(type).Select(NodeCode.DeclarationOf)))
        {
            yield return Line.Method(new Text(NodeCode.HeaderOf(attribute)), [Throw]);
        }

        if (new EvaluateSignature(grammar, type) is { IsDeclared: true } signature)
        {
            yield return signature.Method([Throw]);
            if (grammar.IsIncremental)
            {
                yield return signature.Reevaluation([Throw]);
            }

            if (grammar.Options.Parallel == true)
            {
                yield return signature.ParallelMethod([Throw], "Throws, because the grammar has an error.");
            }
        }
    }
}
