using System.Text;
using AttributeGrammars.Generator;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Benchmarks.Build;

/// <summary>One project, hosted as the compiler and an editor host it.</summary>
internal sealed class Session
{
    private static readonly MetadataReference[] References = [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(Rules).Assembly.Location)];

    private readonly Dictionary<string, SyntaxTree> generated = [];
    private GeneratorDriver driver = CSharpGeneratorDriver.Create(new GrammarGenerator());
    private Compilation source;
    private Compilation whole;

    /// <summary>Parses the files. Their namespace is made unique, so that nothing is remembered from an earlier session.</summary>
    public Session(IEnumerable<string> files)
    {
        var name = $"Run{Guid.NewGuid():N}"[..11];
        var trees = files.Select((text, i) => Parse(text.Replace("namespace ", $"namespace {name}.", StringComparison.Ordinal), $"/project/File{i}.cs"));
        whole = source = CSharpCompilation.Create(name, trees, References, new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable, concurrentBuild: false));
    }

    public IReadOnlyList<string> Outputs => [.. driver.GetRunResult().Results[0].GeneratedSources.Select(output => output.SourceText.ToString())];

    /// <summary>Like an editor, it keeps the trees of the outputs that have not changed.</summary>
    public void Generate()
    {
        driver = driver.RunGenerators(source);
        List<SyntaxTree> added = [];
        foreach (var output in driver.GetRunResult().Results[0].GeneratedSources)
        {
            if (!generated.TryGetValue(output.HintName, out var known))
            {
                added.Add(generated[output.HintName] = output.SyntaxTree);
            }
            else if (known.GetText() != output.SourceText && !known.GetText().ContentEquals(output.SourceText))
            {
                whole = whole.ReplaceSyntaxTree(known, generated[output.HintName] = output.SyntaxTree);
            }
        }

        whole = whole.AddSyntaxTrees(added);
    }

    /// <summary>Asks the analyzer about each of the user's files, or about one, as an editor does.</summary>
    public void Analyze(SyntaxTree? only = null) => Check(AnalyzerHost.Run(new GrammarAnalyzer(), whole, only is null ? source.SyntaxTrees : [only]));

    public void Emit() => Check(whole.Emit(Stream.Null, Stream.Null, options: new(debugInformationFormat: DebugInformationFormat.PortablePdb)).Diagnostics);

    public bool Contains(string text) => source.SyntaxTrees.Any(tree => tree.ToString().Contains(text, StringComparison.Ordinal));

    /// <summary>Replaces the first occurrence of some text, and gives the new file.</summary>
    public SyntaxTree Edit(string old, string replacement)
    {
        var file = source.SyntaxTrees.First(tree => tree.ToString().Contains(old, StringComparison.Ordinal));
        var text = file.GetText();
        var edited = file.WithChangedText(text.Replace(text.ToString().IndexOf(old, StringComparison.Ordinal), old.Length, replacement));
        (source, whole) = (source.ReplaceSyntaxTree(file, edited), whole.ReplaceSyntaxTree(file, edited));
        return edited;
    }

    private static SyntaxTree Parse(string text, string path) => CSharpSyntaxTree.ParseText(text, path: path, encoding: Encoding.UTF8);

    private static void Check(IEnumerable<Diagnostic> diagnostics)
    {
        if (diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error || diagnostic.Id is "ATG0011" or "AD0001") is { } problem)
        {
            throw new InvalidOperationException(problem.ToString());
        }
    }
}
