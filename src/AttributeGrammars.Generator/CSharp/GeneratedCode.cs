using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.CSharp;

/// <summary>What reading and diagnostics need to know of the code that is emitted.</summary>
internal static class GeneratedCode
{
    /// <summary>The constant that says why a grammar's members throw. The analyzer tells by it that the generator gave up.</summary>
    public const string DefectField = "__Defect";

    public const string ThrowDefect = $"throw new global::AttributeGrammars.EvaluationException({DefectField})";

    /// <summary>The type that a start symbol's <c>Translate</c> returns.</summary>
    public const string TranslationResult = "TranslationResult";

    /// <summary>The compiler names the folder of a generator's files after its type.</summary>
    private const string Folder = "AttributeGrammars.Generator.GrammarGenerator";

    public static IReadOnlyList<string> StartSymbolMembers { get; } = ["Parse", "TryParse", "Translate", "Open", TranslationResult];

    /// <summary>The class that stands in for a node when a rule reads it without a tree.</summary>
    public static string ResultsType(string node) => $"{node}.__Results";

    public static bool IsOurOutput(this SyntaxTree tree) => tree.FilePath.Contains(Folder);
}
