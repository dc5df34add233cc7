using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AttributeGrammars.Tests.Projects;

/// <summary>What is generated depends on the source alone.</summary>
public class EnvironmentTests
{
    private static readonly string[] Files = [Showcase.Scheduled, Showcase.OnDemand, Showcase.Incremental, Showcase.Extensible, Showcase.Program];

    [Fact]
    public void A_Turkish_culture_changes_nothing()
    {
        // The namespaces differ, so that the second compilation can't reuse what was made for the first.
        static string Generated(string space) => string.Join('\n', Compiled.From(Files.Select(file => file.Replace("Showcase", space, StringComparison.Ordinal)))
            .Generated.Values.Select(text => text.Replace(space, "", StringComparison.Ordinal)).Order(StringComparer.Ordinal));

        var (expected, before) = (Generated("Invariant1"), CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = new("tr-TR");
        try
        {
            Assert.Equal("ı", "I".ToLower(CultureInfo.CurrentCulture));
            Assert.Equal(expected, Generated("Invariant2"));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("/_/")]
    [InlineData("./")]
    public void Builds_in_different_folders_are_identical_under_a_path_map(string root)
    {
        Compiled In(string folder)
        {
            var compilation = Sources.Compilation(Files.Select((text, i) => Sources.Parse(text, $"{folder}/File{i}.cs")));
            return Compiled.From(compilation.WithOptions(compilation.Options.WithSourceReferenceResolver(new SourceFileResolver([], folder, [new($"{folder}/", root)]))));
        }

        var (first, second) = (In("/home/one"), In("/builds/second one"));
        Assert.Equal(first.Generated, second.Generated);
        Assert.Equal(first.Emit(), second.Emit());
    }

    [Theory]
    [InlineData("/_/", false)]
    [InlineData("/_/", true)]
    [InlineData("./", false)]
    public void A_rule_is_in_the_same_mapped_file_as_the_code_around_it(string root, bool hasDrives)
    {
        var compilation = Sources.Compilation([Sources.Parse("""
            Console.Write($"{Node.Where()} {new Node().File}");
            [Production] partial class Node
            {
                [Synthesized] public partial string File { get; }
                public static string Where([System.Runtime.CompilerServices.CallerFilePath] string path = "") => path;
                void S(Rules r) => r.Define(File, () => Where());
            }
            """, "/home/me/src/Node.cs")]);
        var resolver = hasDrives ? new DriveResolver("/home/me", root) : new SourceFileResolver([], "/home/me", [new("/home/me/", root)]);
        var compiled = Compiled.From(compilation.WithOptions(compilation.Options.WithSourceReferenceResolver(resolver)));

        Assert.Equal($"{root}src/Node.cs {root}src/Node.cs", compiled.Run());
        Assert.DoesNotContain("home", compiled.GeneratedCode, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Static")]
    [InlineData("OnDemand")]
    public void Types_may_come_through_an_extern_alias(string evaluation)
    {
        static byte[] Library(string name) => Compiled.From(Sources.Compilation($$"""
            namespace Units;
            public record Length(int N)
            {
                public static Length Parse(string text) => new(int.Parse(text));
                public override string ToString() => $"{N}{{name}}";
            }
            """).WithAssemblyName(name)).Emit();

        var (old, current) = (Library("ft"), Library("m"));
        var compilation = Sources.Compilation($$"""
            extern alias Old;
            using Feet = Old::Units.Length;
            var sum = Sum.Parse("3 4");
            Console.Write($"{sum.Both} {sum.Part.Size[0]} {Tree.Copy(sum).Both} {Sum.Translate("5 6").Both}");
            [Production("Metric Part"), Grammar(Evaluation = Evaluation.{{evaluation}})]
            partial record Sum([Token("[0-9]")] Units.Length Metric, Part Part)
            {
                [Synthesized] public partial (Units.Length, Feet) Both { get; }
                void S(Rules r) { r.Define(Part.Scale, () => new Old::Units.Length(2)); r.Define(Both, () => (Metric, Part.Size[0])); }
            }
            """, """
            extern alias Old;
            [Production("Given")] partial record Part([Token("[0-9]")] Old::Units.Length Given)
            {
                [Inherited] public partial Old::Units.Length Scale { get; }
                [Synthesized] public partial List<Old::Units.Length> Size { get; }
            }
            """, "partial record Part { void S(Rules r) => r.Define(Size, () => [new(Given.N * Scale.N)]); }");
        var aliased = MetadataReference.CreateFromImage(old, MetadataReferenceProperties.Assembly.WithAliases(["Old"]));
        var program = new LoadedProgram(Compiled.From(compilation.AddReferences(aliased, MetadataReference.CreateFromImage(current))).Clean().Emit(), old, current);

        Assert.Equal("(3m, 8ft) 8ft (3m, 8ft) (5m, 12ft)", program.Run());
    }

    [Theory]
    [InlineData(@"C:\My C# work\new\Tree.cs")]
    [InlineData("/a \"quoted\" folder/Tree.cs")]
    [InlineData("")]
    public void Any_path_and_any_line_ending_compile_to_files_with_short_names(string path)
    {
        var name = new string('N', 200);
        var compiled = Compiled.From(Sources.Compilation([Sources.Parse($$"""
            Console.Write(new {{name}}().V);
            [Production] partial class {{name}}
            {
                [Synthesized] public partial int V { get; }
                void S(Rules r) => r.Define(V, () => @"a
            b".Length);
            }
            """.ReplaceLineEndings("\r\n"), path, new(LanguageVersion.CSharp13))]));
        Assert.Equal("4", compiled.Run());
        Assert.All(compiled.Generated.Keys, hint => Assert.InRange(hint.Length, 1, 50));
    }

    /// <summary>Does what the compiler's resolver does on Windows, where a path like <c>/_/A.cs</c> lies in the root of a drive.</summary>
    private sealed class DriveResolver(string folder, string root) : SourceFileResolver([], folder, [new($"{folder}/", root)])
    {
        public override string? NormalizePath(string path, string? baseFilePath) =>
            path.StartsWith("/_/", StringComparison.Ordinal) ? $"C:{path}" : base.NormalizePath(path, baseFilePath);
    }
}
