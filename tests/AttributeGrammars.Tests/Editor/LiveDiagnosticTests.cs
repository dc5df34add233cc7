using AttributeGrammars.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;

namespace AttributeGrammars.Tests.Editor;

public class LiveDiagnosticTests
{
    /// <summary>A cycle that neither file has alone.</summary>
    public static readonly string[] Circular =
    [
        """
        [Production] partial class Block(Jump body)
        {
            [Synthesized] public partial int Size { get; }
            void S(Rules r)
            {
                r.Define(Size, () => body.End);
                r.Define(body.Start, () => Size);
            }
        }
        """,
        """
        [Production] partial class Jump
        {
            [Inherited] public partial int Start { get; }
            [Synthesized] public partial int End { get; }
            [Synthesized] public partial int Forgotten { get; }
            void S(Rules r) => r.Define(End, () => Start + 1);
        }
        """,
    ];

    [Fact]
    public async Task Asking_about_one_file_gives_its_findings()
    {
        var compilation = Compiled.From(Circular).Compilation;
        async Task<Reported> About(int file) => new(Assert.Single(await compilation.WithAnalyzers([new GrammarAnalyzer()])
            .GetAnalyzerSemanticDiagnosticsAsync(compilation.GetSemanticModel(compilation.SyntaxTrees.ElementAt(file)), filterSpan: null, CancellationToken.None)));

        var (cycle, missing) = (await About(0), await About(1));
        Assert.Equal(("ATG0001", "ATG0003"), (cycle.Id, missing.Id));
        Assert.Contains("(File1.cs:6)", cycle.Message, StringComparison.Ordinal);
        Assert.Contains(cycle.Diagnostic.AdditionalLocations, location => location.SourceTree?.FilePath == "/src/File1.cs");
    }

    [Fact]
    public void A_pragma_silences_a_warning()
    {
        const string Source = "[Nonterminal] abstract partial class Lonely;";
        Compiled.From(Source).Single("ATG0012");
        Compiled.From($"#pragma warning disable ATG0012\n{Source}").Clean();
    }

    [Fact]
    public void The_class_is_information_on_the_start_symbol()
    {
        var info = Assert.Single(Compiled.From("[Production] partial class Leaf; [Production, Grammar] partial class Top(Leaf leaf);").Diagnostics);
        Assert.Equal(("ATG0009", DiagnosticSeverity.Info, "Top"), (info.Id, info.Severity, info.Text));
    }

    [Theory]
    [InlineData("\"'\\t' Wrong\"")]
    [InlineData("@\"'\"\"' Wrong\"")]
    [InlineData("\"\"\"'\"' Wrong\"\"\"")]
    public void A_mistake_in_a_syntax_string_is_underlined_inside_it(string literal) =>
        Assert.Equal("Wrong", Compiled.From($"[Production({literal}), Grammar] partial class Top;").Single("ATG0101").Text);

    [Fact]
    public Task A_project_without_a_grammar_gets_no_code_and_no_diagnostic()
    {
        var test = new CSharpSourceGeneratorTest<GrammarGenerator, DefaultVerifier> { TestCode = "class Plain { void Rules(int r) { } }", ReferenceAssemblies = new("net10.0") };
        test.TestState.AdditionalReferences.AddRange(Sources.References);
        return test.RunAsync();
    }
}
