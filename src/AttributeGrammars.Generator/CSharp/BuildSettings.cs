using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace AttributeGrammars.Generator.CSharp;

/// <summary>What the package's MSBuild file tells the generator.</summary>
internal static class BuildSettings
{
    /// <summary>A symbol, not a property, because a build shares its file of properties with the editor, whose analyzer does run.</summary>
    public const string NoAnalyzerSymbol = "ATTRIBUTE_GRAMMARS_NO_ANALYZER";

    private const string OutputFolderProperty = "build_property.AttributeGrammarsOutputFolder";

    public static bool SkipsAnalyzers(Compilation compilation) =>
        compilation.SyntaxTrees.FirstOrDefault()?.Options.PreprocessorSymbolNames.Contains(NoAnalyzerSymbol) == true;

    /// <summary>Where the compiler places the files of all generators.</summary>
    public static string? OutputFolder(AnalyzerConfigOptions options) =>
        options.TryGetValue(OutputFolderProperty, out var folder) && folder.Length > 0 ? Uri.UnescapeDataString(folder) : null;
}
