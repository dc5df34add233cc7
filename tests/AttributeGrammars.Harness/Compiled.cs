using System.Collections.Immutable;
using System.Globalization;
using AttributeGrammars.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Emit;

namespace AttributeGrammars.Tests.Harness;

/// <summary>A user's project after the generator has run. Analysis and emission happen when first asked for.</summary>
public sealed class Compiled
{
    private readonly Lazy<List<Reported>> problems;
    private readonly Lazy<List<Reported>> classes;

    private Compiled(Compilation input, SyntaxTree[] ofOtherGenerators)
    {
        var run = Driver(input).RunGeneratorsAndUpdateCompilation(input, out var output, out var ofGenerator).GetRunResult().Results.Single();
        if (run.Exception is not null)
        {
            throw new InvalidOperationException("The generator threw.", run.Exception);
        }

        Compilation = output = output.AddSyntaxTrees(ofOtherGenerators);
        Generated = run.GeneratedSources.ToImmutableSortedDictionary(source => source.HintName, source => source.SourceText.ToString(), StringComparer.Ordinal);
        problems = new(() => Sorted([.. ofGenerator, .. output.WithAnalyzers(Analyzers).GetAllDiagnosticsAsync().GetAwaiter().GetResult()]));
        classes = new(() => Sorted(output.WithAnalyzers([new ClassAnalyzer()]).GetAnalyzerDiagnosticsAsync().GetAwaiter().GetResult()));
    }

    public static ImmutableArray<DiagnosticAnalyzer> Analyzers => [new GrammarAnalyzer(), new IdiomSuppressor()];

    /// <summary>The user's files and the generated ones.</summary>
    public Compilation Compilation { get; }

    /// <summary>The generated files, by hint name.</summary>
    public IReadOnlyDictionary<string, string> Generated { get; }

    public string GeneratedCode => string.Join('\n', Generated.Values);

    /// <summary>All that the compiler, the generator and the analyzer report, infos too, in source order.</summary>
    public IReadOnlyList<Reported> Diagnostics => Sorted(problems.Value.Concat(classes.Value).Select(reported => reported.Diagnostic));

    /// <summary>The warnings and errors.</summary>
    public IReadOnlyList<Reported> Problems => [.. problems.Value.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)];

    /// <summary>Compiles files with implicit usings, System.Collections.Immutable and AttributeGrammars in scope.</summary>
    public static Compiled From(params IEnumerable<string> files) => new(Sources.Compilation(files), []);

    public static Compiled From(Compilation compilation, params SyntaxTree[] ofOtherGenerators) => new(compilation, ofOtherGenerators);

    public static GeneratorDriver Driver(Compilation compilation) => CSharpGeneratorDriver.Create(
        [new GrammarGenerator().AsSourceGenerator()],
        parseOptions: (CSharpParseOptions)compilation.SyntaxTrees.First().Options,
        driverOptions: new GeneratorDriverOptions(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));

    /// <summary>Asserts that there is just one warning or error, with this id, and gives it.</summary>
    public Reported Single(string id)
    {
        Assert.True(Problems is [var only] && only.Id == id, $"Expected only {id}, but got:\n{string.Join('\n', Problems)}");
        return Problems[0];
    }

    /// <summary>Asserts that there is no warning or error, other than those with the given ids.</summary>
    public Compiled Clean(params string[] except)
    {
        var unexpected = Problems.Where(problem => !except.Contains(problem.Id)).ToList();
        Assert.True(unexpected.Count == 0, string.Join('\n', unexpected));
        return this;
    }

    /// <summary>Asserts that the project is clean, runs its top-level statements, and gives what they print, trimmed.</summary>
    public string Run(params string[] arguments)
    {
        var program = Clean().Load();
        return program.Run(arguments);
    }

    /// <summary>Asserts that the project is clean and calls a static method, named as in <c>Tests.Sum</c>.</summary>
    public T Call<T>(string method, params object?[] arguments)
    {
        var program = Clean().Load();
        return program.Call<T>(method, arguments);
    }

    /// <summary>Loads the assembly, whatever the analyzer says.</summary>
    public LoadedProgram Load() => new(Emit());

    public byte[] Emit()
    {
        using var image = new MemoryStream();
        var result = Compilation.Emit(image, options: new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded));
        Assert.True(result.Success, string.Join('\n', Sorted(result.Diagnostics)));
        return image.ToArray();
    }

    private static List<Reported> Sorted(IEnumerable<Diagnostic> diagnostics) =>
    [
        .. diagnostics
            .Where(diagnostic => diagnostic.Severity > DiagnosticSeverity.Hidden && !diagnostic.IsSuppressed)
            .OrderBy(diagnostic => diagnostic.Location.SourceTree?.FilePath, StringComparer.Ordinal)
            .ThenBy(diagnostic => diagnostic.Location.SourceSpan.Start)
            .ThenBy(diagnostic => diagnostic.Id, StringComparer.Ordinal)
            .Select(diagnostic => new Reported(diagnostic)),
    ];
}

/// <summary>A diagnostic, as its reader sees it.</summary>
public sealed record Reported(Diagnostic Diagnostic)
{
    public string Id => Diagnostic.Id;

    public DiagnosticSeverity Severity => Diagnostic.Severity;

    public string Message => Diagnostic.GetMessage(CultureInfo.InvariantCulture);

    /// <summary>The source text under the squiggle.</summary>
    public string Text => Diagnostic.Location.SourceTree?.GetText().ToString(Diagnostic.Location.SourceSpan) ?? "";

    public string File => Path.GetFileName(Diagnostic.Location.GetLineSpan().Path) ?? "";

    public int Line => Diagnostic.Location.GetLineSpan().StartLinePosition.Line + 1;

    public override string ToString() => $"{File}({Line}): {Id} at '{Text}': {Message}";
}
