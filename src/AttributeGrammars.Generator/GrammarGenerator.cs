using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Diagnostics;
using AttributeGrammars.Generator.Emitting;
using AttributeGrammars.Generator.Emitting.Extensions;
using AttributeGrammars.Generator.Emitting.Functions;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Caching;
using AttributeGrammars.Generator.Reading.Projects;
using AttributeGrammars.Generator.Reading.Results;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator;

/// <summary>Emits the evaluators and parsers of a project's grammars.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class GrammarGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var all = FindTypes(context);
        var types = all.SelectMany((types, _) => types.Select(type => type.Reading)).WithTrackingName("Types");
        var outside = context.CompilationProvider.Select((compilation, _) => (Imports.Of(compilation).Types, compilation.AssemblyName));
        var project = all.Combine(outside).Select((input, _) =>
            ProjectSource.Of([.. input.Left.Select(type => type.Reading)], input.Right.Types, input.Right.AssemblyName ?? ""));
        var evaluators = project.SelectMany((source, _) => source.Grammars).WithTrackingName("Grammars")
            .Select((grammar, cancellation) => grammar.Emit(cancellation)).WithTrackingName("Evaluators");
        var aspects = project.SelectMany((source, _) => source.Aspects).Select((aspect, cancellation) => aspect.Emit(cancellation));
        var registrations = project.SelectMany((source, _) => source.ExtendedJson).Select((grammar, _) => JsonRegistration.Emit(grammar));
        var styles = evaluators.SelectMany((evaluator, _) => evaluator.Styles).Collect().Select((found, _) => ByValue(found));
        var folder = context.AnalyzerConfigOptionsProvider.Select((options, _) => BuildSettings.OutputFolder(options.GlobalOptions));
        var functions = types.SelectMany((type, _) => type.Parts).Combine(styles).Combine(folder)
            .Select((input, _) => Functions(input.Left.Left, input.Left.Right, input.Right)).WithTrackingName("Functions");
        var support = types.Select((type, _) => type.Declarations)
            .SelectMany((type, _) => SupportEmitter.Emit(type) is { } file ? [file] : Array.Empty<GeneratedFile>());

        var unresolved = all.Select((types, _) => ByValue(types.SelectMany(type => type.Reading.Unresolved))).Combine(folder);
        foreach (var files in new[] { FilesOf(evaluators), FilesOf(aspects), registrations, functions, support })
        {
            var finished = files.Combine(unresolved).Select((input, _) => input.Left.WithErrorsAt(input.Right.Left, input.Right.Right));
            context.RegisterSourceOutput(finished, Add);
        }

        // These are the generator's to report: the analyzer doesn't emit, and isn't heard while a partial member has no body.
        context.RegisterSourceOutput(all.SelectMany((types, _) => types.SelectMany(type => type.Blockers)), Report);
        foreach (var emitted in new[] { evaluators, aspects })
        {
            var failures = emitted.SelectMany((evaluator, _) => evaluator.Failures);
            context.RegisterSourceOutput(failures.Select((failure, _) => DetachedFinding.Of(failure, Location.None)), Report);
        }

        var unanalyzed = context.CompilationProvider
            .Select((compilation, _) => BuildSettings.SkipsAnalyzers(compilation) ? compilation : null);
        context.RegisterSourceOutput(unanalyzed, ReportErrors);
        OutdatedLibraries.Register(context);
        UnfitContracts.Register(context, all.Select((types, _) => types.Count > 0));
    }

    /// <summary>The node types, the aspects and the strays, each once, in the order of their ids.</summary>
    private static IncrementalValueProvider<EquatableArray<FoundType>> FindTypes(IncrementalGeneratorInitializationContext context)
    {
        // A search by attribute would bind every node type again after each edit.
        var found = context.CompilationProvider.Select((compilation, cancellation) =>
            ByValue(Project.Of(compilation).ReadNodes(cancellation).Select(node => Found(node.Reading, () => node.Symbol))));
        foreach (var marker in new[] { Library.Synthesized, Library.Inherited, Library.Collected })
        {
            found = found.Combine(Strays(context, marker).Collect()).Select((pair, _) => ByValue(pair.Left.Concat(pair.Right)));
        }

        return found.Select((types, _) => ByValue(
            types.GroupBy(type => type.Reading.Model.Id).OrderBy(same => same.Key, StringComparer.Ordinal).Select(same => same.First())));
    }

    private static IncrementalValuesProvider<GeneratedFile> FilesOf(IncrementalValuesProvider<Evaluator> evaluators) =>
        evaluators.SelectMany((evaluator, _) => evaluator.Files);

    private static EquatableArray<T> ByValue<T>(IEnumerable<T> items) => [.. items];

    private static GeneratedFile Functions(RulesPart part, EquatableArray<FunctionStyle> styles, string? outputFolder) =>
        new FunctionEmitter(part, styles.FirstOrDefault(style => style.TypeId == part.TypeId), outputFolder).Emit();

    /// <summary>A broken grammar must fail the build even if the analyzer doesn't run.</summary>
    private static void ReportErrors(SourceProductionContext context, Compilation? compilation)
    {
        if (compilation is not null)
        {
            var cancellation = context.CancellationToken;
            var unmarked = compilation.SyntaxTrees.SelectMany(tree => UnmarkedTypes.In(compilation.GetSemanticModel(tree), cancellation));
            var found = GrammarAnalyzer.Findings(compilation, cancellation).Concat(unmarked);
            found.Where(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error).ToList().ForEach(context.ReportDiagnostic);
        }
    }

    private static void Add(SourceProductionContext context, GeneratedFile file) => context.AddSource(file.HintName, file.Text);

    private static void Report(SourceProductionContext context, DetachedFinding finding) =>
        context.ReportDiagnostic(finding.ToDiagnostic());

    /// <summary>The types that have attributes but are not marked as nodes. One attribute in each part is enough to find them.</summary>
    private static IncrementalValuesProvider<FoundType> Strays(IncrementalGeneratorInitializationContext context, string marker)
    {
        bool IsMarked(MemberDeclarationSyntax member) =>
            FileSummary.AttributeNames(member).Any(name => name == marker || name + "Attribute" == marker);

        bool IsFirstInUnmarkedPart(SyntaxNode member, CancellationToken _) =>
            member.Parent is TypeDeclarationSyntax part
            && !FileSummary.AttributeNames(part).Any(FileSummary.IsNodeMarker)
            && part.Members.FirstOrDefault(IsMarked) == member;

        return context.SyntaxProvider.ForAttributeWithMetadataName($"{Library.Namespace}.{marker}", IsFirstInUnmarkedPart, ReadStray)
            .Where(type => type is not null)!;
    }

    private static FoundType? ReadStray(GeneratorAttributeSyntaxContext attribute, CancellationToken cancellation) =>
        attribute.TargetSymbol.ContainingType is { } type && !type.IsNode()
            ? Found(Project.Of(attribute.SemanticModel.Compilation).Read(type, cancellation), () => type)
            : null;

    private static FoundType Found(TypeReading reading, Func<INamedTypeSymbol> symbol)
    {
        var blockers = reading.Declarations.Blockers;
        return new(reading, [.. blockers.Select(finding => DetachedFinding.Of(finding, Locator.Locate(symbol(), finding.Place)))]);
    }

    private sealed record FoundType(TypeReading Reading, EquatableArray<DetachedFinding> Blockers);
}
