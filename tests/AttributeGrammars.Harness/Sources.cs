using System.Text;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AttributeGrammars.Tests.Harness;

/// <summary>Makes the compilation that a user's project would be, before any generator has run.</summary>
public static class Sources
{
    public const string GlobalUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Collections.Immutable;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using AttributeGrammars;
        """;

    public static CSharpParseOptions ParseOptions { get; } = new(LanguageVersion.CSharp14);

    public static IReadOnlyList<MetadataReference> References { get; } =
        [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(Rules).Assembly.Location)];

    public static SyntaxTree Parse(string text, string path, CSharpParseOptions? options = null) =>
        CSharpSyntaxTree.ParseText(text, options ?? ParseOptions, path, Encoding.UTF8);

    /// <summary>The files are named File0.cs, File1.cs and so on.</summary>
    public static CSharpCompilation Compilation(params IEnumerable<string> files) =>
        Compilation(files.Select((text, i) => Parse(text, $"/src/File{i}.cs")));

    public static CSharpCompilation Compilation(IEnumerable<SyntaxTree> trees)
    {
        List<SyntaxTree> files = [.. trees];
        var isProgram = files.Exists(file => file.GetCompilationUnitRoot().Members.Any(SyntaxKind.GlobalStatement));
        var options = new CSharpCompilationOptions(
            isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
            nullableContextOptions: NullableContextOptions.Enable,
            warningLevel: 9999,
            deterministic: true);
        return CSharpCompilation.Create("User", [.. files, Parse(GlobalUsings, "/src/Usings.cs", (CSharpParseOptions)files[0].Options)], References, options);
    }
}
