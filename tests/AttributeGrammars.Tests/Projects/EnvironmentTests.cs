using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AttributeGrammars.Tests.Projects;

/// <summary>What is generated depends on the source alone.</summary>
public class EnvironmentTests
{
    private static readonly string[] Files = [Showcase.Scheduled, Showcase.OnDemand, Showcase.Program];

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

    [Fact]
    public void Builds_in_different_folders_are_identical_under_a_path_map()
    {
        static Compiled In(string folder)
        {
            var compilation = Sources.Compilation(Files.Select((text, i) => Sources.Parse(text, $"{folder}/File{i}.cs")));
            return Compiled.From(compilation.WithOptions(compilation.Options.WithSourceReferenceResolver(new SourceFileResolver([], folder, [new($"{folder}/", "/_/")]))));
        }

        var (first, second) = (In("/home/one"), In("/builds/second one"));
        Assert.Equal(first.Generated, second.Generated);
        Assert.Equal(first.Emit(), second.Emit());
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
}
