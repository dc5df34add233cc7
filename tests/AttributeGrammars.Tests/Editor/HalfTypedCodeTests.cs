using AttributeGrammars.Generator.Diagnostics;
using AttributeGrammars.Generator.Reading.Binding;
using CsCheck;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Tests.Editor;

/// <summary>Cuts and garbles the samples, as typing does.</summary>
public class HalfTypedCodeTests
{
    [Theory]
    [InlineData("Binary", 16)]
    [InlineData("Textbook", 8)]
    [InlineData("DataFlow", 6)]
    [InlineData("Calculator", 8)]
    [InlineData("Extensions/Formulas", 6)]
    [InlineData("Extensions/Shorthands", 8, "Extensions/Formulas")]
    [InlineData("Extensions/Costs", 12, "Extensions/Formulas")]
    public void Broken_code_never_crashes_us_or_is_buried_under_our_errors(string sample, int count, string? host = null)
    {
        var (files, assemblies) = (FilesOf(sample), new Assemblies());
        assemblies.Add("Host", host is null ? [""] : FilesOf(host));
        List<int> grammars = [.. Enumerable.Range(0, files.Count).Where(i => files[i].Contains("Rules r", StringComparison.Ordinal))];
        var random = new PCG(1, (ulong)count);
        List<string> faults = [];
        for (var n = 0; n < count * TestScale.Factor; n++)
        {
            var edited = files.ToList();
            var index = grammars[(int)random.Next((uint)grammars.Count)];
            (edited[index], var edit) = Garble(files[index], random);
            faults.AddRange(Faults(assemblies.Add("User", edited, "Host")).Take(2).Select(fault => $"{edit}: {fault}"));
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("[Inherited] public partial int A { get; } [Inherited] public partial int A { get; }")]
    [InlineData("[Inherited] public partial int A { get; } [Synthesized] public partial string A { get; }")]
    [InlineData("[Inherited] public partial int A { get; } public int A;")]
    [InlineData("[Inherited] public partial int A(int x); [Inherited] public partial int A(int y);")]
    [InlineData("[Inherited] public partial int A(int x, int x);")]
    [InlineData("[Inherited, Inherited] public partial int A { get; }")]
    [InlineData("[Inherited] public public partial int A { get; }")]
    [InlineData("[Inherited] public partial int A { get; get; }")]
    [InlineData("[Inherited] public partial int { get; }")]
    [InlineData("[Inherited] public partial int A")]
    [InlineData("[Inherited] public partial int A { ge")]
    [InlineData("[Inherited] public partial A { get; }")]
    [InlineData("[Inherited] public partial Lea A { get; }")]
    [InlineData("[Inherited] public partial Unheard A { get; }")]
    [InlineData("[Inherited] public partial Un.Heard<int> A { get; }")]
    [InlineData("[Inherited] public partial List<> A { get; }")]
    [InlineData("[Inherited] public partial List<int A { get; }")]
    [InlineData("[Inherited] public partial List A { get; }")]
    [InlineData("[Inherited] public partial System A { get; }")]
    [InlineData("[Synthesized] public partial Unheard[] A { get; } void T(Rules r) => r.Define(A, () => []);")]
    [InlineData("[Inherited] public partial Secret A { get; } private class Secret;")]
    [InlineData("[Location] public partial SourceSpan At { get; } [Location] public partial SourceSpan At { get; }")]
    [InlineData("[Location] public partial SourceSp At { get; }")]
    [InlineData("public int B { get; init; } public int B { get; init; }")]
    [InlineData("public Unheard B { get; init; } public Lea C => null;")]
    [InlineData("public virtual Unheard B { get; init; }")]
    [InlineData("public Leaf Part { get; } = Part; public Leaf Part { get; } = Part;")]
    [InlineData("public Node(int Size, Leaf Part) : this(Size, Part) { }")]
    [InlineData("void S(Rules r) { }")]
    [InlineData("void Half;")]
    [InlineData("} public partial record Node(int Size, Leaf Part) {")]
    [InlineData("} [Production] public partial record Node {")]
    [InlineData("} [Production] public record Leaf {")]
    [InlineData("} public partial record Bare { [Location] public partial SourceSpan At { get; } } [Production] public partial record Below : Bare {")]
    [InlineData("} [Aspect] public partial class Costs { [Synthesized] public static partial int Cost(this Leaf leaf);")]
    [InlineData("} [Aspect] public static partial class Costs { [Synthesized] public static partial int Cost(this Unheard leaf);")]
    [InlineData("} [Aspect] public static partial class Costs { [Synthesized] public static partial Lea Cost(this Leaf leaf, Unheard how);")]
    [InlineData("} [Production] public partial record Twice(Leaf X, Leaf X) {")]
    [InlineData("} [Production] public partial record Half(Leaf X, Lea) {")]
    [InlineData("} [Production] public partial class Half(Leaf x, Unheard y) {")]
    [InlineData("} [Nonterminal] public abstract partial class Half(Leaf x, Unheard y) {")]
    public void A_declaration_in_error_has_errors_in_the_users_file_only(string members)
    {
        var compiled = Compiled.From($$"""
            [Production] public partial record Leaf;
            [Production] public partial record Node(int Size, Leaf Part)
            {
                [Synthesized] public partial int Value { get; }
                void S(Rules r) => r.Define(Value, () => Size);
                {{members}}
            }
            """);

        Assert.Contains(compiled.Problems, problem => problem.Severity == DiagnosticSeverity.Error);
        Assert.Empty(Faults(compiled));
    }

    private static List<string> FilesOf(string sample) =>
        [.. Directory.GetFiles(Path.Combine(Repository.Root, "samples", sample), "*.cs").Order(StringComparer.Ordinal).Select(File.ReadAllText)];

    /// <summary>Where the compiler says that it is, which is what users see.</summary>
    private static bool IsInOurCode(Reported problem) => problem.Diagnostic.Location.GetMappedLineSpan().Path?.EndsWith(".g.cs", StringComparison.Ordinal) == true;

    private static IEnumerable<string> Faults(Compiled compiled)
    {
        var errors = compiled.Problems.Where(problem => problem.Severity == DiagnosticSeverity.Error).ToLookup(IsInOurCode);
        var rulesWithErrors = ProjectGrammars.Of(compiled.Compilation).Types.Where(type => type.Reading.Methods.Any(method => method.BrokenStatements.Count > 0)).Select(type => type.Symbol.Name);
        return errors[true].Concat(errors[false].Where(error => error.Id is "ATG0099" or "ATG0028" || (error.Id == "ATG0003" && rulesWithErrors.Contains(error.Text))))
            .Concat(compiled.Problems.Where(problem => problem.Id == "AD0001")).Select(problem => problem.ToString());
    }

    private static (string Text, string Edit) Garble(string text, PCG random)
    {
        var tokens = Sources.Parse(text, "").GetRoot().DescendantTokens().ToList();
        var (token, other) = (tokens[(int)random.Next((uint)tokens.Count - 1)], tokens[(int)random.Next((uint)tokens.Count - 1)]);
        var (start, lineEnd) = (token.SpanStart, text.IndexOf('\n', token.SpanStart));
        var (end, replacement) = random.Next(6) switch
        {
            0 => (text.Length, token.Text[..(token.Text.Length / 2)]),
            1 => (lineEnd, token.Text[..(token.Text.Length / 2)]),
            2 => (token.Span.End, token.Text[..^1]),
            3 => (token.Span.End, ""),
            4 => (lineEnd, text[start..lineEnd] + text[(text.LastIndexOf('\n', start) + 1)..lineEnd]),
            _ => (token.Span.End, other.Text),
        };
        var line = text[(text.LastIndexOf('\n', start) + 1)..start].TrimStart();
        return (text[..start] + replacement + text[end..], $"{line}«{replacement}»{(end == text.Length ? " and nothing more" : text[end..Math.Max(end, lineEnd)])}");
    }
}
