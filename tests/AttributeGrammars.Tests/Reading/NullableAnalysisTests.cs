using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Tests.Reading;

/// <summary>A rules method is bound without nullable analysis where that makes no difference.</summary>
public class NullableAnalysisTests
{
    [Theory]
    [InlineData("r.Define(Size, () => leaf.Size + (note?.Length ?? 0));", false, null)]
    [InlineData("r.Define(Maybe, () => note);", false, null)]
    [InlineData("r.Define(Size, () => Twice(leaf)); int Twice(Leaf other) => other.Size + Maybe!.Length;", false, null)]
    [InlineData("r.Define(Text, () => Twice(leaf)); string Twice(Leaf other) => other.Label + Maybe;", true, null)]
    [InlineData("r.Define(Size, () => note);", false, "Size is int, but this is string?")]
    [InlineData("r.Define(Size, () => note!);", false, "Size is int, but this is string.")]
    [InlineData("r.Define(Text, () => note);", true, "This may be null")]
    [InlineData("r.Define(leaf.Label, () => note);", true, "This may be null")]
    [InlineData("r.Define(Made.Title, () => note);", false, "This may be null")]
    public void The_reading_is_that_of_the_full_analysis(string rules, bool isForeseen, string? message)
    {
        var compilation = Sources.Compilation($$"""
            [Production] partial class Top(Leaf leaf, string? note)
            {
                [Synthesized] public partial int Size { get; }
                [Synthesized] public partial string Text { get; }
                [Synthesized] public partial string? Maybe { get; }
                [Synthesized(HigherOrder = true)] public partial Page Made { get; }
                void S(Rules r) { {{rules}} }
            }

            [Production] partial class Leaf { [Inherited] public partial string Label { get; } [Synthesized] public partial int Size { get; } }
            [Production] partial class Page { [Inherited] public partial string Title { get; } }
            """);
        var root = compilation.SyntaxTrees[0].GetRoot();
        var semantics = new Semantics(compilation, root.DescendantNodes().OfType<TypeDeclarationSyntax>());
        var (type, method) = (compilation.GetTypeByMetadataName("Top")!, root.DescendantNodes().OfType<MethodDeclarationSyntax>().Single());

        var reading = MethodReader.Read(semantics, type, method, default);
        Assert.Equal(isForeseen, ValueChecks.MayAskAboutNulls(semantics, type, method));
        Assert.Equal(new MethodReader(semantics, type, method, knowsNulls: true, default).Read(), reading);
        Assert.Equal(message is null ? [] : [true], reading.Findings.Select(finding => finding.Message.StartsWith(message ?? "", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_plain_model_does_leave_the_analysis_out()
    {
        var compilation = Sources.Compilation("class Holder { string? Same(string? text) => text; }");
        var (semantics, tree) = (new Semantics(compilation, []), compilation.SyntaxTrees[0]);
        var value = tree.GetRoot().DescendantNodes().OfType<ArrowExpressionClauseSyntax>().Single().Expression;
        Assert.Equal(NullableFlowState.None, semantics.Model(tree).GetTypeInfo(value).Nullability.FlowState);
        Assert.Equal(NullableFlowState.MaybeNull, semantics.NewModel(tree, knowsNulls: true).GetTypeInfo(value).Nullability.FlowState);
    }
}
