using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Inspection;

/// <summary>Wraps rules and reads in calls to the library's tracer. Only a grammar with <c>Trace = true</c> has one.</summary>
internal sealed class TraceCode(IEnumerable<RuleSite> sites)
{
    public const string Tracer = Runtime.Services + "Tracer";

    private readonly ILookup<(string, string), RuleSite> sites = sites.ToLookup(site => (site.Type, site.Function));

    /// <summary>The value, noted as an input of the rule that is running.</summary>
    public static string Read(string node, Slot slot, string type, string value, IReadOnlyList<string>? arguments = null) =>
        $"{Tracer}.Read<{type}>({node}, {slot.KeyLiteral()}, {value}, {Boxed(arguments)})";

    /// <summary>The equation's value, computed as one step.</summary>
    /// <param name="node">The node whose attribute it defines.</param>
    /// <param name="body">The body of a lambda that gives the value.</param>
    /// <param name="isFirst">For a chain, an expression that says whether this is the element where it starts.</param>
    public string Step(Equation equation, string node, string type, string body, string? isFirst = null, IReadOnlyList<string>? arguments = null)
    {
        var slot = equation.Target.Slot;
        if (equation.Value is Contribution contribution)
        {
            var (path, line) = SourceOf(equation, contribution.Item);
            var collection = CSharpText.Literal(slot.Name.Split('.').Last());
            return FormattableString.Invariant($"{Tracer}.Contribute<{slot.Type}>({node}, {slot.KeyLiteral()}, {collection}, {path}, {line}, () => {body})");
        }

        var (source, first) = SourceOf(equation, equation.Value);
        var next = equation.Step is null ? first : SourceOf(equation, equation.Step).Line;
        var lines = next == first ? (FormattableString)$"{first}" : $"{isFirst} ? {first} : {next}";
        return FormattableString.Invariant($"{Tracer}.Define<{type}>({node}, {slot.KeyLiteral()}, {Boxed(arguments)}, {source}, {lines}, () => {body})");
    }

    private static string Boxed(IReadOnlyList<string>? arguments) => arguments is [_, ..] ? $"new object?[] {{ {string.Join(", ", arguments)} }}" : "null";

    private (string Literal, int Line) SourceOf(Equation equation, Formula formula) =>
        formula is Call call && sites[(call.DeclaredIn.Id, call.Function.Name)].FirstOrDefault() is { } site
            ? (CSharpText.Literal(site.Path), site.Line)
            : (CSharpText.Literal(equation.Origin ?? ""), 0);
}
