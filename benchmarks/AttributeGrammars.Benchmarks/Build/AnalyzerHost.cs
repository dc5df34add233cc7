using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Benchmarks.Build;

/// <summary>
/// Runs an analyzer's actions on files, and nothing else. Roslyn's own driver binds each file that it is asked about, for any analyzer,
/// which a build and an editor have to do anyway.
/// </summary>
internal static class AnalyzerHost
{
    private static readonly AnalyzerOptions Options = new([]);

    public static List<Diagnostic> Run(DiagnosticAnalyzer analyzer, Compilation compilation, IEnumerable<SyntaxTree> files)
    {
        var start = new Start(compilation);
        analyzer.Initialize(new Registration(start));
        List<Diagnostic> found = [];
        foreach (var file in files)
        {
#pragma warning disable CS0618 // There is no other way to make a context.
            start.Actions.ForEach(action => action(new(compilation.GetSemanticModel(file), Options, found.Add, _ => true, CancellationToken.None)));
#pragma warning restore CS0618
        }

        return found;
    }

    private sealed class Registration(Start start) : AnalysisContext
    {
        public override void EnableConcurrentExecution()
        {
        }

        public override void ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags analysisMode)
        {
        }

        public override void RegisterCompilationStartAction(Action<CompilationStartAnalysisContext> action) => action(start);

        public override void RegisterSemanticModelAction(Action<SemanticModelAnalysisContext> action) => start.RegisterSemanticModelAction(action);

        public override void RegisterCompilationAction(Action<CompilationAnalysisContext> action) => throw new NotSupportedException();

        public override void RegisterSymbolAction(Action<SymbolAnalysisContext> action, ImmutableArray<SymbolKind> symbolKinds) => throw new NotSupportedException();

        public override void RegisterCodeBlockStartAction<TKind>(Action<CodeBlockStartAnalysisContext<TKind>> action) => throw new NotSupportedException();

        public override void RegisterCodeBlockAction(Action<CodeBlockAnalysisContext> action) => throw new NotSupportedException();

        public override void RegisterSyntaxTreeAction(Action<SyntaxTreeAnalysisContext> action) => throw new NotSupportedException();

        public override void RegisterSyntaxNodeAction<TKind>(Action<SyntaxNodeAnalysisContext> action, ImmutableArray<TKind> syntaxKinds) => throw new NotSupportedException();
    }

    private sealed class Start(Compilation compilation) : CompilationStartAnalysisContext(compilation, AnalyzerHost.Options, CancellationToken.None)
    {
        public List<Action<SemanticModelAnalysisContext>> Actions { get; } = [];

        public override void RegisterSemanticModelAction(Action<SemanticModelAnalysisContext> action) => Actions.Add(action);

        public override void RegisterCompilationEndAction(Action<CompilationAnalysisContext> action) => throw new NotSupportedException();

        public override void RegisterSymbolAction(Action<SymbolAnalysisContext> action, ImmutableArray<SymbolKind> symbolKinds) => throw new NotSupportedException();

        public override void RegisterCodeBlockStartAction<TKind>(Action<CodeBlockStartAnalysisContext<TKind>> action) => throw new NotSupportedException();

        public override void RegisterCodeBlockAction(Action<CodeBlockAnalysisContext> action) => throw new NotSupportedException();

        public override void RegisterSyntaxTreeAction(Action<SyntaxTreeAnalysisContext> action) => throw new NotSupportedException();

        public override void RegisterSyntaxNodeAction<TKind>(Action<SyntaxNodeAnalysisContext> action, ImmutableArray<TKind> syntaxKinds) => throw new NotSupportedException();
    }
}
