using System.Text.RegularExpressions;

namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>Writes a sketch as a host that has only the types, and an aspect that has all the attributes and rules.</summary>
internal sealed partial class AspectWriter(Sketch sketch, SketchWriter writer)
{
    /// <summary>What the root's inherited attributes get.</summary>
    public const long Given = 7;

    public string WriteHost(Options options) => $"""
        namespace {sketch.Name};

        [Production, Grammar({options.Mix.Arguments()})]
        public sealed partial record Top({sketch.Start} Body);

        {string.Concat(sketch.Types.Select(writer.Bare))}
        """;

    public string WriteAspect()
    {
        var ofTop = sketch.Start.Attributes.Where(Sketch.IsInherited).Select(name => $"r.Define(node.Body.{name}(), () => {Given}L);");
        return $$"""
            namespace {{sketch.Name}};

            [Aspect]
            public static partial class All
            {
                static void Semantics(Top node, Rules r) { {{string.Join(' ', ofTop)}} }
            {{string.Join('\n', sketch.Types.SelectMany(MembersFor))}}
            }
            """;
    }

    private static string OnNode(string code) => Attribute().Replace(OwnMember().Replace(code, "node.$0"), "$0()");

    private IEnumerable<string> MembersFor(TypeSketch type)
    {
        foreach (var name in type.OwnAttributes)
        {
            var marker = name == Sketch.Collected ? "Collected"
                : name == Sketch.Copied ? "Inherited(Copy = true)"
                : Sketch.IsInherited(name) ? "Inherited" : "Synthesized";
            yield return $"[{marker}] public static partial {(name == Sketch.Collected ? "IReadOnlyList<long>" : "long")} {name}(this {type} node);";
        }

        // No production of the sketch gets to these defaults.
        var lacking = type.OwnAttributes.Where(
            name => !type.IsProduction && !Sketch.IsInherited(name) && name != Sketch.Collected && type.RuleFor(null, name) is null);
        var (rules, helpers) = writer.RulesOf(type);
        var all = rules.Concat(lacking.Select(name => $"r.Define({name}, () => 0L);"));
        yield return $"static void Semantics({type} node, Rules r)\n{{\n{HelperCall().Replace(OnNode(string.Join('\n', all)), "$1(node)")}\n}}";
        foreach (var helper in helpers)
        {
            yield return HelperCall().Replace(OnNode(helper), $"$1({type} node)").Replace("private", "static", StringComparison.Ordinal);
        }
    }

    [GeneratedRegex(@"(?<![.\w])([ISLTC]\d|Env|Bag|Id)\b")]
    private static partial Regex OwnMember();

    [GeneratedRegex(@"\.([ISLT]\d|Env|Bag)\b")]
    private static partial Regex Attribute();

    [GeneratedRegex(@"(Helper\d+)\(\)")]
    private static partial Regex HelperCall();
}
