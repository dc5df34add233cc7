using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Tests.Architecture;

/// <summary>What the names in a project's sources refer to. Folders share namespaces, so using lines can't tell.</summary>
internal sealed class SourceProject
{
    private static readonly string SourceFolder = Path.Combine(Repository.Root, "src");
    private static readonly ConcurrentDictionary<string, Lazy<SourceProject>> Loaded = new();
    private static readonly CSharpParseOptions Options = Sources.ParseOptions.WithPreprocessorSymbols("NET");

    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private readonly CSharpCompilation compilation;

    /// <param name="files">Their paths are relative to the project, with forward slashes.</param>
    public SourceProject(string name, IEnumerable<(string Path, string Text)> files)
    {
        compilation = CSharpCompilation.Create(
            name,
            files.Append((Path: "Usings.cs", Text: ImplicitUsings)).Select(file => Sources.Parse(file.Text, file.Path, Options)),
            Libraries.Where(library => Path.GetFileName(library.Display) != $"{name}.dll"),
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
        Mentions = [.. compilation.SyntaxTrees.SelectMany(tree => MentionsIn(compilation.GetSemanticModel(tree)))];
        Arrows = FindArrows();
    }

    public static IEnumerable<string> Names => Directory.GetFiles(SourceFolder, "*.csproj", SearchOption.AllDirectories)
        .Select(file => Path.GetFileNameWithoutExtension(file));

    public IReadOnlyList<Mention> Mentions { get; }

    /// <summary>One for each folder and each other that it names. A partial type is in the folders of all its parts.</summary>
    public IReadOnlyList<Arrow> Arrows { get; }

    /// <summary>The tool's other packages are missing. Their names stay unbound, which hides no reference between its folders.</summary>
    private static IReadOnlyList<MetadataReference> Libraries { get; } =
    [
        .. Sources.References,
        .. new[] { typeof(Core.GrammarChecker), typeof(Generator.GrammarGenerator), typeof(ISymbol), typeof(CSharpCompilation) }
            .Select(type => MetadataReference.CreateFromFile(type.Assembly.Location)),
    ];

    public static SourceProject Named(string name) => Loaded.GetOrAdd(name, _ => new(() => new(name, Files(name, ".cs")))).Value;

    /// <summary>A project's files of some kinds, without what a build leaves behind.</summary>
    public static IEnumerable<(string Path, string Text)> Files(string name, params string[] extensions)
    {
        var folder = Path.Combine(SourceFolder, name);
        return
            from file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            let path = Path.GetRelativePath(folder, file).Replace('\\', '/')
            where extensions.Contains(Path.GetExtension(file)) && path.Split('/')[0] is not ("bin" or "obj")
            select (path, File.ReadAllText(file));
    }

    /// <summary>Such as <c>/Analysis/Cycles</c>, or <c>/</c> for the root.</summary>
    public static string FolderOf(string path) => "/" + string.Join('/', path.Split('/')[..^1]);

    private static IEnumerable<Mention> MentionsIn(SemanticModel model) =>
        model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>().Select(name => new Mention(name, model));

    private static IEnumerable<string> FoldersOf(ISymbol? symbol) =>
        symbol?.Locations.Where(location => location.IsInSource).Select(location => FolderOf(location.SourceTree!.FilePath)) ?? [];

    /// <summary>Other members are reached through their type, which some folder on the way must name.</summary>
    private static bool CanStartArrow(ISymbol symbol) =>
        symbol is INamedTypeSymbol or IMethodSymbol { IsExtensionMethod: true } or { ContainingType.IsExtension: true };

    /// <summary>Binding is slow, so a name is bound only if its spelling suggests an arrow that isn't known yet.</summary>
    private List<Arrow> FindArrows()
    {
        var declared = compilation.GetSymbolsWithName(_ => true, SymbolFilter.TypeAndMember).Where(CanStartArrow)
            .SelectMany(FoldersOf, (symbol, folder) => (symbol.Name, Folder: folder))
            .ToLookup(declaration => declaration.Name, declaration => declaration.Folder);
        Dictionary<(string From, string To), Arrow> arrows = [];
        foreach (var mention in Mentions)
        {
            bool IsNew(string target) => target != mention.Folder && !arrows.ContainsKey((mention.Folder, target));
            var isPromising = declared[mention.Text].Concat(declared[mention.Text + "Attribute"]).Any(IsNew);
            foreach (var target in isPromising ? FoldersOf(mention.Symbol).Where(IsNew) : [])
            {
                arrows[(mention.Folder, target)] = new(mention.Folder, target, mention);
            }
        }

        return [.. arrows.Values];
    }
}

/// <summary>A name, where some code uses it.</summary>
internal sealed class Mention(SimpleNameSyntax name, SemanticModel model)
{
    public string Text => name.Identifier.ValueText;

    public string Folder => field ??= SourceProject.FolderOf(name.SyntaxTree.FilePath);

    public ISymbol? Symbol => model.GetSymbolInfo(name).Symbol;

    public override string ToString()
    {
        var span = name.GetLocation().GetLineSpan();
        return $"{span.Path}:{span.StartLinePosition.Line + 1} names {Text}";
    }
}

/// <summary>One folder depends on another.</summary>
internal sealed record Arrow(string From, string To, Mention Example)
{
    public override string ToString() => $"{From} → {To}: {Example}";
}
