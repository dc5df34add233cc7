using System.Reflection;
using AttributeGrammars.Generator.Diagnostics;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Results;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Tests.Editor;

public class IncrementalTests
{
    private static readonly string[] Files =
    [
        "[Nonterminal] abstract partial class Tally { [Synthesized] public partial int Value { get; } [Synthesized] public partial int Size { get; } }",
        "[Production] partial class One : Tally { void S(Rules r) { r.Define(Value, () => 1); r.Define(Size, () => Units.Of(this)); } }",
        "[Production] partial class Two(Tally left, Tally right) : Tally { Tally First => left; void S(Rules r) { r.Define(Value, () => left.Value + right.Value); r.Define(Size, () => Limit.Most + First.Size); } }",
        "static class Units { public static int Of(Tally tally) => 1; }",
        "static class Limit { public const int Most = 9; }",
        "class Unrelated { int Method() => 1; }",
    ];

    private readonly Compilation first = Sources.Compilation(Files).WithAssemblyName($"Edited{Guid.NewGuid():N}");

    [Theory]
    [InlineData("int Method() => 1;", "int Method() => 2;")]
    [InlineData("int Method() => 1;", "public string? Added { get; set; }")]
    [InlineData("[Nonterminal]", "// A comment.\n\n[Nonterminal]")]
    public void An_edit_that_means_nothing_to_the_grammar_binds_and_emits_nothing(string old, string replacement)
    {
        var before = Methods(first);
        var (edited, run) = Rerun(old, replacement);
        Assert.All(run.TrackedOutputSteps.SelectMany(steps => steps.Value).SelectMany(step => step.Outputs), output => Assert.Equal(IncrementalStepRunReason.Cached, output.Reason));
        Assert.Equal(before, Methods(edited), ReferenceEqualityComparer.Instance);
    }

    [Fact]
    public void An_edit_inside_a_rule_rereads_one_method_and_changes_one_output()
    {
        var before = Methods(first);
        var grammar = ProjectGrammars.Of(first).Grammars.Single();
        var (edited, run) = Rerun("left.Value + right.Value", "2 *\n left.Value - right.Value");
        Assert.Equal([IncrementalStepRunReason.Cached], Reasons(run, "Evaluators"));
        Assert.Equal([IncrementalStepRunReason.Cached, IncrementalStepRunReason.Modified], Reasons(run, "Functions"));
        Assert.Equal([true, false], before.Zip(Methods(edited), ReferenceEquals));
        Assert.Equal(grammar.Grammar, ProjectGrammars.Of(edited).Grammars.Single().Grammar);
    }

    [Fact]
    public void A_type_is_recalled_whole_until_the_file_of_some_part_is_edited()
    {
        var split = Sources.Compilation(
            "[Production] partial class Apart { [Synthesized] public partial int Value { get; } }",
            "partial class Apart { void S(Rules r) { r.Define(Value, () => 1); } }",
            "[Production] partial class Beside { }").WithAssemblyName(first.AssemblyName);
        List<TypeReading> Readings(Compilation compilation) => [.. ProjectGrammars.Of(compilation).Types.Select(type => type.Reading)];
        var (before, after) = (Readings(split), Readings(Edit(split, "void S(Rules r) { r.Define(Value, () => 1)", "\nvoid S(Rules r) { r.Define(Value, () => 2)")));
        var moved = after[0].Parts.Single().Methods.Single();
        Assert.Equal((2, "2"), (moved.Line, moved.Method.Functions.Single().OnDemand.Body.Text));
        Assert.Same(before[1], after[1]);
    }

    [Fact]
    public void An_edit_to_a_helper_rereads_only_methods_that_call_one()
    {
        var before = Methods(first);
        Assert.Equal([false, true], before.Zip(Methods(Rerun("tally) => 1", "tally) => 2").Edited), ReferenceEquals));
    }

    [Theory]
    [InlineData("tally) => 1", "tally) => tally.Size", "ATG0001")]
    [InlineData("First => left", "First => this", "ATG0001")]
    [InlineData("const int Most = 9", "const long Most = 9000000000", "ATG0006")]
    [InlineData("class Unrelated {", "partial class Two { static class Limit { public const double Most = 1; }", "ATG0006")]
    [InlineData("[Synthesized] public partial int Size", "[Inherited] public partial int Size", "ATG0005")]
    public void What_is_remembered_is_never_stale(string old, string replacement, string id)
    {
        Compiled.From(first).Clean();
        Assert.Contains(Compiled.From(Edit(first, old, replacement)).Problems, problem => problem.Id == id);
        Compiled.From(Edit(first, old, old)).Clean();
    }

    [Fact]
    public void A_rule_that_starts_to_name_a_parameter_is_read_with_the_field_that_this_makes()
    {
        var before = Sources.Compilation("""
            var node = Tree.Copy(new Kept(new()));
            node.Evaluate(5);
            Console.Write(node.Value);
            [Production] partial class Part { [Inherited(Copy = true)] public partial int Given { get; } }
            [Production] partial class Kept(Part part)
            {
                public Part Part { get; } = part;
                [Inherited] public partial int Given { get; }
                [Synthesized] public partial int Value { get; }
                void S(Rules r) => r.Define(Value, () => Part.Given);
            }
            """).WithAssemblyName(first.AssemblyName);

        Assert.Equal("5", Compiled.From(before).Run());
        Assert.Equal("6", Compiled.From(Edit(before, "Part.Given);", "part.Given + 1);")).Run());
    }

    [Fact]
    public void No_step_holds_a_symbol_or_a_syntax_tree()
    {
        var run = Compiled.Driver(first).RunGenerators(first).GetRunResult().Results.Single();
        HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
        void Visit(object? value)
        {
            if (value is null or string || value.GetType().IsPrimitive || !seen.Add(value))
            {
                return;
            }

            Assert.False(value is ISymbol or SyntaxNode or SyntaxTree or Compilation or Location or IOperation, value.GetType().Name);
            var parts = value is Array items ? items.Cast<object>() : value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Select(field => field.GetValue(value));
            parts.ToList().ForEach(Visit);
        }

        foreach (var step in (string[])["Types", "Grammars", "Evaluators", "Functions"])
        {
            run.TrackedSteps[step].SelectMany(each => each.Outputs).ToList().ForEach(output => Visit(output.Value));
        }

        Assert.Contains(seen, value => value is FunctionText);
    }

    private static Compilation Edit(Compilation compilation, string old, string replacement)
    {
        var tree = compilation.SyntaxTrees.Single(file => file.ToString().Contains(old, StringComparison.Ordinal));
        return compilation.ReplaceSyntaxTree(tree, Sources.Parse(tree.ToString().Replace(old, replacement, StringComparison.Ordinal), tree.FilePath));
    }

    private static List<MethodReading> Methods(Compilation compilation) => [.. ProjectGrammars.Of(compilation).Types.SelectMany(type => type.Reading.Methods)];

    private static IEnumerable<IncrementalStepRunReason> Reasons(GeneratorRunResult run, string step) => run.TrackedSteps[step].SelectMany(each => each.Outputs).Select(output => output.Reason);

    private (Compilation Edited, GeneratorRunResult Run) Rerun(string old, string replacement)
    {
        var edited = Edit(first, old, replacement);
        return (edited, Compiled.Driver(first).RunGenerators(first).RunGenerators(edited).GetRunResult().Results.Single());
    }
}
