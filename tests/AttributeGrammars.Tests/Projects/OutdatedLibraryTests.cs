using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace AttributeGrammars.Tests.Projects;

public class OutdatedLibraryTests
{
    private const string Grammar = """
        [Production] public partial class Leaf
        {
            [Synthesized] public partial int Value { get; }
            void Semantics(Rules r) => r.Define(Value, () => 1);
        }
        """;

    private const string OldGrammar = "[AttributeGrammars.Production] class Old : AttributeGrammars.CompilerServices.INode;";

    /// <summary>Stands in for the released runtime.</summary>
    private static readonly MetadataReference OldRuntime = Build("AttributeGrammars", """
        [assembly: System.Reflection.AssemblyVersion("0.1.0.0")]

        namespace AttributeGrammars
        {
            public class ProductionAttribute : System.Attribute;
            public struct SourceSpan;
            public static class Tree { public static string Dump(object node, int maxNodes) => ""; }
        }

        namespace AttributeGrammars.CompilerServices
        {
            public interface INode;
        }
        """, []);

    private static readonly string Present = typeof(Rules).Assembly.GetName().Version!.ToString(3);

    [Theory]
    [InlineData("class Unrelated;", false)]
    [InlineData("class Unrelated;", true)]
    [InlineData(Grammar, true)]
    public void A_grammar_compiled_by_an_earlier_version_must_be_rebuilt(string source, bool isReferenceAssembly)
    {
        var project = Project(source, Build("Shapes", OldGrammar, [OldRuntime], isReferenceAssembly));
        Assert.Equal(
            $"Rebuild Shapes with AttributeGrammars {Present}. A grammar that was compiled by 0.1.0 can't run with this version.",
            Compiled.From(project).Single("ATG0033").Message);
    }

    [Fact]
    public void One_error_names_every_library()
    {
        var libraries = ((string[])["Shapes", "Binary", "Logic"]).Select(name => Build(name, OldGrammar, [OldRuntime]));
        var error = Compiled.From(Project("", libraries)).Single("ATG0033");
        Assert.StartsWith("Rebuild Binary, Logic and Shapes with", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void It_is_reported_once_without_analyzers()
    {
        var file = Sources.Parse(Grammar, "/src/Leaf.cs", Sources.ParseOptions.WithPreprocessorSymbols("ATTRIBUTE_GRAMMARS_NO_ANALYZER"));
        var project = Sources.Compilation([file]).AddReferences(Build("Shapes", OldGrammar, [OldRuntime]));
        var run = Compiled.Driver(project).RunGenerators(project).GetRunResult();
        Assert.Equal("ATG0033", Assert.Single(run.Diagnostics).Id);
    }

    [Fact]
    public void A_library_that_uses_only_the_frozen_API_is_accepted()
    {
        var library = Build("Printer", """
            public class Printer
            {
                public AttributeGrammars.SourceSpan Span;
                public string Print(object node) => AttributeGrammars.Tree.Dump(node, 5);
            }
            """, [OldRuntime]);
        Compiled.From(Project("", library)).Clean();
    }

    [Fact]
    public void A_grammar_compiled_by_this_version_is_accepted()
    {
        var library = Compiled.From(Sources.Compilation(Grammar).WithAssemblyName("Leaves")).Emit();
        Compiled.From(Project("Console.Write(new Leaf().Value);", MetadataReference.CreateFromImage(library))).Clean();
    }

    [Fact]
    public void A_reference_that_is_no_assembly_is_left_to_the_compiler() =>
        Compiled.From(Project("", MetadataReference.CreateFromImage(new byte[100]))).Single("CS0009");

    [Fact]
    public void An_edit_does_not_repeat_the_check()
    {
        var project = Project("class Before;", Build("Shapes", OldGrammar, [OldRuntime]));
        var edited = project.ReplaceSyntaxTree(project.SyntaxTrees[0], Sources.Parse("class After;", "/src/File0.cs"));
        var run = Compiled.Driver(project).RunGenerators(project).RunGenerators(edited).GetRunResult().Results.Single();
        var reads = run.TrackedSteps["References"].SelectMany(step => step.Outputs);
        Assert.Equal([IncrementalStepRunReason.Cached], reads.Select(output => output.Reason).Distinct());
        Assert.Equal("ATG0033", Assert.Single(run.Diagnostics).Id);
    }

    private static CSharpCompilation Project(string source, params IEnumerable<MetadataReference> libraries) =>
        Sources.Compilation(source).AddReferences(libraries);

    private static PortableExecutableReference Build(string name, string source, MetadataReference[] uses, bool isReferenceAssembly = false)
    {
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary);
        var compilation = CSharpCompilation.Create(name, [Sources.Parse(source, "")], [.. Net100.References.All, .. uses], options);
        using var image = new MemoryStream();
        var result = compilation.Emit(image, options: new EmitOptions(isReferenceAssembly, includePrivateMembers: !isReferenceAssembly));
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return MetadataReference.CreateFromImage(image.ToArray());
    }
}
