using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AttributeGrammars.Tests.Reading;

/// <summary>Each mistake gets one diagnostic, at the user's own code, and nothing else goes wrong.</summary>
public class MistakeTests
{
    private const string Value = "[Synthesized] public partial int V { get; } void S(Rules r) => r.Define(V, () => 1);";

    private const string Leaf = """
        [Production] partial class Leaf
        {
            [Inherited] public partial int In { get; }
            [Synthesized] public partial int Out { get; }
            [Terminal] public Leaf? Other { get; set; }
            void S(Rules r) => r.Define(Out, () => In);
        }
        """;

    private static readonly (string Id, string At, string Says, string Source)[] Declarations =
    [
        ("ATG0020", "N", "Add 'partial' to it", "[Production] class N;"),
        ("ATG0020", "N", "Outer, which contains it", "class Outer { [Production] partial class N; }"),
        ("ATG0021", "N", "Mark it [Production]", $"partial class N {{ {Value} }}"),
        ("ATG0021", "N", "Mark it [Nonterminal]", "abstract partial class N { [Inherited] public partial int In { get; } [Location] public partial SourceSpan Span { get; } }"),
        ("ATG0021", "Forgotten", "derives from the node type N", $"[Nonterminal] abstract partial class N {{ {Value} }} [Production] partial class P : N; class Forgotten : N;"),
        ("ATG0021", "N", "Only a class or a record", "partial struct N { [Synthesized] public partial int V { get; } }"),
        ("ATG0022", "N", "can't be generic", "[Production] partial class N<T>(T t) where T : new() { [Synthesized] public partial T V { get; } void S(Rules r) => r.Define(V, () => t); }"),
        ("ATG0022", "N", "nested in Outer<T>", $"partial class Outer<T> {{ [Production] partial class N {{ {Value} }} }}"),
        ("ATG0022", "N", "'file' type", "[Production] file partial class N;"),
        ("ATG0022", "N", "can't be abstract", $"[Production] abstract partial class N {{ {Value} }}"),
        ("ATG0022", "N", "Make N abstract", $"[Nonterminal] partial class N {{ {Value} }} [Production] partial class P : N;"),
        ("ATG0022", "N", "both", $"[Production, Nonterminal] partial class N {{ {Value} }}"),
        ("ATG0023", "N", "2 constructors", "[Production] partial class N { public N(int a) { } public N(string b) { } }"),
        ("ATG0023", "next", "not stored", "[Production] partial class N { public N(N? next) { } }"),
        ("ATG0023", "items", "can't be null", "[Production] partial class N(N?[] items);"),
        ("ATG0024", "V", "Only rules give", "[Production] partial class N { [Synthesized] public partial int V { get; private set; } }"),
        ("ATG0024", "V", "is generated", "[Production] partial class N { [Synthesized] public int V { get; } void S(Rules r) => r.Define(V, () => 1); }"),
        ("ATG0024", "V", "Remove 'static'", "[Production] partial class N { [Synthesized] public static partial int V { get; } }"),
        ("ATG0024", "V", "only one of", "[Production] partial class N { [Synthesized, Inherited] public partial int V { get; } }"),
        ("ATG0024", "V", "IReadOnlyList<T>", "[Production] partial class N { [Collected] public partial List<int> V { get; } }"),
        ("ATG0024", "V", "stored in the node", "[Production] partial class N { [Synthesized] public partial Span<int> V { get; } }"),
        ("ATG0024", "V", "can't be generic", "[Production] partial class N { [Synthesized] public partial int V<T>(out T t) where T : class; }"),
        ("ATG0024", "V", "not int", "[Production] partial class N { [Synthesized(HigherOrder = true)] public partial int V { get; } }"),
        ("ATG0024", "V", "not a synthesized attribute", "[Production] partial class N { [Inherited(Chain = \"Out\")] public partial int V { get; } }"),
        ("ATG0024", "V", "the same type", "[Production] partial class N { [Inherited(Chain = nameof(W))] public partial int V { get; } [Synthesized] public partial long W { get; } }"),
        ("ATG0024", "V", "able to name its type", "[Nonterminal] abstract partial class N { private record S; [Synthesized] private partial S V { get; } void D(Rules r) => r.Define(V, () => new S()); } [Production] partial class P : N;"),
        ("ATG0025", "S", "would be ignored", "[Production] partial class N { static void S(Rules r) { } }"),
        ("ATG0029", "V", "already has an attribute V", $"[Nonterminal] abstract partial class B {{ {Value} }} [Production] partial class N : B {{ [Synthesized] public new partial int V {{ get; }} }}"),
        ("ATG0029", "__state", "two underscores", $"[Production] partial class N {{ public int __state = 1; {Value} }}"),
        ("ATG0029", "Evaluate", "Evaluate(int)", "[Production] partial class N { [Inherited] public partial int In { get; } public int Evaluate(int x) => x; }"),
        ("ATG0029", "Evaluate", "Evaluate()", "[Nonterminal] abstract partial class N { public abstract int Evaluate(); } [Production] partial class P : N { public override int Evaluate() => 1; }"),
        ("ATG0016", "n.V", "Keep = false", "[Production] partial class N { [Synthesized(Keep = false)] public partial int V { get; } void S(Rules r) => r.Define(V, () => 1); static int Peek(N n) => n.V + nameof(V).Length; }"),
    ];

    private static readonly (string Id, string At, string Says, string Rule)[] Statements =
    [
        ("ATG0005", "note.In", "remove [Terminal]", "r.Define(note.In, () => 1);"),
        ("ATG0005", "items[0].In", "r.DefineEach(items", "r.Define(items[0].In, () => 1);"),
        ("ATG0005", "leaf.Other!.In", "is neither", "r.Define(leaf.Other!.In, () => 1);"),
        ("ATG0005", "leaf?.Other?.In", "is neither", "r.Define(leaf?.Other?.In, () => 1);"),
        ("ATG0005", "items.Skip(1)", "whole list", "r.DefineEach(items.Skip(1), item => item.In, () => 1);"),
        ("ATG0006", "1.5", "V is int, but this is double", "r.Define(V, () => 1.5);"),
        ("ATG0006", "2L", "V is int, but this is long", "r.Define(V, () => { if (leaf.Out > 0) { return 1; } return 2L; });"),
        ("ATG0006", "new object()", "Text is string", "r.Define(Text, () => new object());"),
        ("ATG0006", "Random.Shared.NextDouble", "this is double", "r.Define(V, Random.Shared.NextDouble);"),
        ("ATG0006", "new object()", "An item of Notes is string", "r.Contribute((N n) => n.Notes, () => new object());"),
        ("ATG0006", "new object[0]", "A contribution to Notes", "r.ContributeAll((N n) => n.Notes, () => new object[0]);"),
        ("ATG0007", "leaf.Other!.Out", "Leaf.Out", "r.Define(V, () => leaf.Other!.Out);"),
        ("ATG0007", "Far(leaf)", "Leaf.Out", "r.Define(V, () => 1 + Far(leaf));"),
        ("ATG0015", "leaf.ToString()", "may be null", "r.Define(Text, () => leaf.ToString());"),
        ("ATG0015", "note.Other?.GetType().Name", "may be null", "r.Contribute((N n) => n.Notes, () => note.Other?.GetType().Name);"),
        ("ATG0025", "Console.WriteLine();", "never runs", "Console.WriteLine();"),
        ("ATG0025", "if (V > 0) { r.Do(() => { }); }", "never runs", "if (V > 0) { r.Do(() => { }); }"),
        ("ATG0025", "r", "can't be used inside", "r.Do(() => r.Do(() => { }));"),
        ("ATG0025", "leaf.Other", "not an attribute", "r.Define(leaf.Other, () => null);"),
        ("ATG0025", "V + 1", "must name an attribute", "r.Define(V + 1, () => 1);"),
        ("ATG0025", "item => leaf.In", "name an attribute of its parameter", "r.DefineEach(items, item => leaf.In, () => 1);"),
        ("ATG0025", "leaf.Out", "of this node", "r.Fixpoint(leaf.Out, () => 0);"),
        ("ATG0025", "Local", "'file' type", "r.Define(V, () => Local.One);"),
        ("CS0103", "Lef", "", "r.Define(V, () => Lef.Out);"),
        ("CS0103", "lef", "", "r.Define(lef.In, () => 1);"),
        ("CS1061", "Ou", "", "r.Define(V, () => leaf.Ou);"),
        ("CS0246", "StringBuilder", "", "r.Define(V, () => new StringBuilder().Length);"),
        ("CS0165", "x", "", "r.Define(V, () => { int x; return x; });"),
        ("CS0165", "x", "", "r.Define(V, () => (object)note is int x ? 0 : x);"),
        ("CS1525", ")", "", "r.Define(V, () => leaf.Out + );"),
    ];

    public static TheoryData<int, string> DeclarationCases => Numbered(Declarations.Select(mistake => $"{mistake.Id} {mistake.Says}"));

    public static TheoryData<int, string> StatementCases => Numbered(Statements.Select(mistake => mistake.Rule));

    /// <summary>One compilation holds all the cases of a table, each in a file and a namespace of its own.</summary>
    private static Lazy<Compiled> OfDeclarations { get; } = new(() => Compiled.From(Declarations.Select((mistake, i) => $"namespace Case{i}; {mistake.Source}")));

    private static Lazy<Compiled> OfStatements { get; } = new(() => Compiled.From(Statements.Select((mistake, i) => $"namespace Case{i}; {Host(mistake.Rule)}")));

    [Theory]
    [MemberData(nameof(DeclarationCases))]
    public void A_wrong_declaration_is_reported_once(int number, string name)
    {
        var (id, at, says, _) = Declarations[number];
        Check(OfDeclarations.Value, number, name, id, at, says);
    }

    [Theory]
    [MemberData(nameof(StatementCases))]
    public void A_wrong_rule_is_reported_once(int number, string name)
    {
        var (id, at, says, _) = Statements[number];
        Check(OfStatements.Value, number, name, id, at, says);
    }

    [Fact]
    public void Nothing_is_reported_in_generated_code() =>
        Assert.DoesNotContain(OfDeclarations.Value.Problems.Concat(OfStatements.Value.Problems), problem => !problem.File.StartsWith("File", StringComparison.Ordinal));

    [Fact]
    public void A_value_of_an_unrelated_type_gets_a_plainer_message_than_CSharps() => Assert.Equal(
        ["CS0411 Define", "ATG0006 \"text\""],
        Compiled.From(Host("r.Define(V, () => \"text\");")).Problems.Select(problem => $"{problem.Id} {problem.Text}"));

    [Fact]
    public void Values_that_convert_are_accepted() => Compiled.From("""
        [Production] partial class N(string? maybe, N? next)
        {
            [Synthesized] public partial byte Small { get; }
            [Synthesized] public partial double Wide { get; }
            [Synthesized] public partial string Sure { get; }
            [Synthesized] public partial IEnumerable<object> Many { get; }
            [Inherited] public partial string Name { get; }
            [Synthesized(Keep = false)] public partial int Gone { get; }
            int Helper() => Gone;
            void S(Rules r)
            {
                r.Define(Small, () => 1);
                r.Define(Wide, () => Small + Helper());
                r.Define(Sure, () => maybe is null ? "" : maybe);
                r.Define(Many, () => new[] { Sure });
                r.Define(next?.Name, () => maybe!);
                r.Define(Gone, () => 1);
            }
        }
        """).Clean();

    [Fact]
    public void A_file_type_with_attributes_is_explained_by_the_generator()
    {
        Compiled.Driver(Sources.Compilation("")).RunGeneratorsAndUpdateCompilation(Sources.Compilation($"[Production] file partial class N {{ {Value} }}"), out _, out var reported);
        Assert.Equal("ATG0022", Assert.Single(reported).Id);
    }

    [Fact]
    public void An_old_language_version_is_named()
    {
        var old = Sources.Compilation([Sources.Parse($"[Production] partial class N {{ {Value} }}", "/src/N.cs", new(LanguageVersion.CSharp12))]);
        var ours = Assert.Single(Compiled.From(old).Problems, problem => problem.Id.StartsWith("ATG", StringComparison.Ordinal));
        Assert.Contains("<LangVersion>13</LangVersion>", ours.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Another_assemblys_grammar_is_a_plain_value()
    {
        var library = Compiled.From(Sources.Compilation("""
            [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("User")]
            [Nonterminal] public abstract partial class Expr
            {
                [Inherited] public partial int In { get; }
                [Synthesized(Keep = false)] public partial int Gone { get; }
                [Synthesized] public partial int Out { get; }
                void S(Rules r) { r.Define(Gone, () => In); r.Define(Out, () => Gone + 1); }
            }
            [Production] public partial class Num : Expr;
            """).WithAssemblyName("Library")).Clean().Emit();
        Compiled Using(string source) => Compiled.From(Sources.Compilation(source).AddReferences(MetadataReference.CreateFromImage(library)));

        var program = new LoadedProgram(Using("""
            Console.Write(new Wrapper(new Num()).V);
            [Production] partial class Wrapper(Expr expr) { [Synthesized] public partial int V { get; } void S(Rules r) => r.Define(V, () => { expr.Evaluate(4); return expr.Out; }); }
            """).Clean().Emit(), library);
        Assert.Equal("5", program.Run());
        Assert.Equal(["ATG0026 Mine", "ATG0026 Bare", "ATG0026 expr.In", "ATG0016 expr.Gone"], Using("""
            [Production] partial class Mine : Expr { [Synthesized] public partial int V { get; } }
            class Bare : Expr;
            [Production] partial class Wrapper(Expr expr) { void S(Rules r) => r.Define(expr.In, () => 1); public int Peek => expr.Gone; }
            """).Problems.Select(problem => $"{problem.Id} {problem.Text}"));
    }

    private static string Host(string rule) => $$"""
        {{Leaf}}
        file static class Local { public const int One = 1; }
        [Production] partial class N(Leaf leaf, Leaf[] items, [Terminal] Leaf note)
        {
            [Synthesized] public partial int V { get; }
            [Synthesized] public partial string Text { get; }
            [Collected] public partial IReadOnlyList<string> Notes { get; }
            static int Far(Leaf start) => start.Other!.Out;
            void Others(Rules r)
            {
                r.Define(leaf.In, () => 1);
                r.DefineEach(items, item => item.In, () => 1);
                {{(rule.Contains("Define(V,", StringComparison.Ordinal) ? "" : "r.Define(V, () => 1);")}}
                {{(rule.Contains("Define(Text,", StringComparison.Ordinal) ? "" : "r.Define(Text, () => \"\");")}}
            }
            void Tested(Rules r) { {{rule}} }
        }
        """;

    private static TheoryData<int, string> Numbered(IEnumerable<string> names) => names.Aggregate(new TheoryData<int, string>(), (data, name) =>
    {
        data.Add(data.Count, name);
        return data;
    });

    private static void Check(Compiled compiled, int number, string name, string id, string at, string says)
    {
        var problems = compiled.Problems.Where(problem => problem.File == $"File{number}.cs").ToList();
        Assert.True(problems is [var only] && (only.Id, only.Text) == (id, at) && only.Message.Contains(says, StringComparison.Ordinal), $"{name}:\n{string.Join('\n', problems)}");
    }
}
