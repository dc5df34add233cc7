using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Diagnostics;

/// <summary>Reports the references whose contracts don't fit together. No line of the project's source is at fault.</summary>
internal static class UnfitContracts
{
    /// <param name="hasTypes">Whether the project has node types or aspects of its own.</param>
    public static void Register(IncrementalGeneratorInitializationContext context, IncrementalValueProvider<bool> hasTypes)
    {
        var messages = context.CompilationProvider.Combine(hasTypes).SelectMany((input, _) =>
            Messages(Imports.Of(input.Left), input.Right).AsEnumerable());
        context.RegisterSourceOutput(messages, (output, message) =>
            output.ReportDiagnostic(Diagnostic.Create(Descriptors.Of(Problem.OtherContract), Location.None, message)));
    }

    private static EquatableArray<string> Messages(Imports imports, bool hasTypes) =>
        hasTypes && imports is { Problems.Count: 0, Namesakes: { } namesakes } ? [namesakes] : imports.Problems;
}
