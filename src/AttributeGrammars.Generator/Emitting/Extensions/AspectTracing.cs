using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Aspects;
using AttributeGrammars.Generator.Code.Passes;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Extensions;

/// <summary>Tells the library's tracer of an aspect's rules and reads. Without <c>Trace = true</c> it leaves them as they are.</summary>
/// <param name="sites">Where the rules are, if the grammar is traced.</param>
internal sealed class AspectTracing(AspectStore store, IReadOnlyList<RuleSite> sites)
{
    private const string Tracer = Runtime.Services + "Tracer";

    public string Read(string node, List<string> arguments, string value) =>
        sites.Count == 0 ? value : $"{Tracer}.Read<{store.Type}>({node}, {store.Name}, {value}, {Boxed(arguments)})";

    public string Written(Function function, string value) =>
        sites.FirstOrDefault(site => site.Function == function.Name) is { } site ? Step(site.Path, site.Line, value) : value;

    public string Implied(string origin, string value) => sites.Count == 0 ? value : Step(origin, line: 0, value);

    private static string Boxed(List<string> values) => values.Count == 0 ? "null" : $"new object?[] {{ {string.Join(", ", values)} }}";

    private string Step(string source, int line, string value)
    {
        var place = FormattableString.Invariant($"{CSharpText.Literal(source)}, {line}");
        return $"{Tracer}.Define<{store.Type}>(node, {store.Name}, {Boxed(store.Arguments)}, {place}, () => {value})";
    }
}
