using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Tests.Architecture;

/// <summary>Keeps the shape of <c>src</c>.</summary>
public sealed class ArchitectureTests
{
    private const int MostColumns = 140;

    // Lowest first. The folders of one rank stand side by side, and don't name each other.
    private static readonly string[][] CoreStages = [["Support"], ["Model"], ["Lowering"], ["Analysis", "Syntax"], ["Extensions", "Planning"], [""]];
    private static readonly string[][] GeneratorStages = [["CSharp"], ["Reading"], ["Code", "Diagnostics"], ["Emitting"], [""]];

    public static TheoryData<string> Projects => [.. SourceProject.Names];

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folder_depends_on_itself(string project) => AssertNone(FolderCycles.Describe(SourceProject.Named(project)));

    [Fact]
    public void A_stage_of_the_core_names_only_earlier_ones() =>
        AssertNone(AgainstStages(SourceProject.Named("AttributeGrammars.Core"), CoreStages));

    [Fact]
    public void A_stage_of_the_generator_names_only_earlier_ones() =>
        AssertNone(AgainstStages(SourceProject.Named("AttributeGrammars.Generator"), GeneratorStages));

    [Fact]
    public void Code_is_written_without_symbols() => AssertNone(SymbolsInEmitters(SourceProject.Named("AttributeGrammars.Generator")));

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_line_is_too_long(string project) => AssertNone(
        from file in SourceProject.Files(project, ".cs", ".css", ".js")
        from line in file.Text.ReplaceLineEndings("\n").Split('\n').Index()
        where line.Item.Length > MostColumns
        select $"{file.Path}:{line.Index + 1} has {line.Item.Length} columns");

    [Fact]
    public void A_cycle_is_found_within_one_namespace_and_through_an_extension_method()
    {
        var project = new SourceProject("Sample",
        [
            ("Entry.cs", "class Entry { Outer outer; }"),
            ("A/Outer.cs", "class Outer { Inner inner; }"),
            ("A/B/Inner.cs", "class Inner { int Two => 1.Twice(); }"),
            ("C/Numbers.cs", "static class Numbers { public static int Twice(this int n) => 2 * n;\n static Outer outer; }"),
        ]);

        const string Expected = """
            /A → /A/B → /C → /A
                /A → /A/B: A/Outer.cs:1 names Inner
                /A/B → /C: A/B/Inner.cs:1 names Twice
                /C → /A: C/Numbers.cs:2 names Outer
            """;
        Assert.Equal([Expected], FolderCycles.Describe(project));
    }

    [Fact]
    public void A_backward_arrow_and_a_symbol_are_found()
    {
        var project = new SourceProject("Sample",
        [
            ("Reading/Rules/Reader.cs", "class Reader { Emitter emitter; }"),
            ("Emitting/Emitter.cs", "class Emitter { Microsoft.CodeAnalysis.ITypeSymbol type; int Reader; int Same => Reader; }"),
        ]);

        Assert.Empty(FolderCycles.Describe(project));
        Assert.Equal(["/Reading/Rules → /Emitting: Reading/Rules/Reader.cs:1 names Emitter"], AgainstStages(project, GeneratorStages));
        Assert.Equal(["Emitting/Emitter.cs:1 names ITypeSymbol"], SymbolsInEmitters(project));
    }

    private static IEnumerable<string> AgainstStages(SourceProject project, string[][] stages)
    {
        return
            from arrow in project.Arrows
            where StageOf(arrow.From) != StageOf(arrow.To) && Rank(arrow.From) <= Rank(arrow.To)
            select arrow.ToString();

        int Rank(string folder)
        {
            var rank = Array.FindIndex(stages, sideBySide => sideBySide.Contains(StageOf(folder)));
            Assert.True(rank >= 0, $"{folder} belongs to no stage.");
            return rank;
        }
    }

    private static IEnumerable<string> SymbolsInEmitters(SourceProject project) =>
        from mention in project.Mentions
        where mention.Text.EndsWith("Symbol", StringComparison.Ordinal) && StageOf(mention.Folder) is "Code" or "Emitting"
        where mention.Symbol is INamedTypeSymbol type && type.AllInterfaces.Prepend(type).Any(each => each.Name == nameof(ISymbol))
        select mention.ToString();

    private static string StageOf(string folder) => folder.Split('/')[1];

    private static void AssertNone(IEnumerable<string> offences)
    {
        var text = string.Join('\n', offences);
        Assert.True(text.Length == 0, text);
    }
}
