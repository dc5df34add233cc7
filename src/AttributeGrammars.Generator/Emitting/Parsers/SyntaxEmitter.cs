using AttributeGrammars.Core;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Translation;
using AttributeGrammars.Core.Syntax.Scanning;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>Writes the members that a node type needs for parsing: locations, ways in to its hooks, and a start symbol's parser.</summary>
internal static class SyntaxEmitter
{
    public static string ConvertHook(string parameter) => $"__Convert_{parameter}";

    /// <summary>A call of the hook that scans a terminal.</summary>
    /// <param name="terminal">The terminal.</param>
    /// <param name="text">Gives a string with just the text.</param>
    /// <param name="stretch">The arguments that make a span of it.</param>
    /// <param name="start">Gives the index.</param>
    public static string ScanCall(Terminal terminal, string text, string stretch, string start)
    {
        var argument = terminal.HookTakesSpan ? $"global::System.MemoryExtensions.AsSpan({stretch})" : text;
        return $"{terminal.Place.Type}.{ScanHook(terminal.Place.Member)}({argument}, {start})";
    }

    public static void Write(CodeWriter code, CheckedGrammar grammar, NodeType type)
    {
        var syntax = type.Syntax ?? new NodeSyntax();
        foreach (var property in syntax.Filled)
        {
            WriteFilled(code, property, grammar.Lowered.IsIncremental);
        }

        // A hook may be private, so the parser calls it through its own type.
        foreach (var parameter in type.Members)
        {
            if (parameter.Token is { Convert: not null } token)
            {
                WriteConvertHook(code, parameter.Name, token);
            }

            if (parameter.Token is { Scan: { } scan, ScanTakesSpan: var takesSpan })
            {
                WriteScanHook(code, parameter.Name, scan, takesSpan);
            }
        }

        foreach (var hook in syntax.SkipHooks)
        {
            WriteScanHook(code, hook.Method, $"{type.Id}.{CSharpText.Identifier(hook.Method)}", hook.TakesSpan);
        }

        if (TranslationPlan.ResultsOf(grammar.Lowered, type) is { } results)
        {
            code.Gap();
            using var holder = code.Block("internal sealed class __Results");
            results.ForEach(result => code.Line($"public {result.Attribute.Type} {CSharpText.Identifier(result.Attribute.Name)};"));
        }

        if (grammar.Parsers.Plans.FirstOrDefault(plan => plan.Start.Id == type.Id) is { } parser && !parser.TakenNames.Any())
        {
            new StartSymbolEmitter(code, grammar, type, parser).Write();
        }
    }

    private static string ScanHook(string member) => $"__Scan_{member}";

    private static void WriteFilled(CodeWriter code, FilledProperty property, bool isIncremental)
    {
        var (field, name) = (NodeCode.LocationField(property.Name), CSharpText.Identifier(property.Name));
        var (holder, value) = property.IsTrivia ? ("NodeTrivia", "Text ?? \"\"")
            : isIncremental ? ("MovingLocation", "SpanOf(this)")
            : ("NodeLocation", "Span");
        var setter = property.Setter is null ? "" : $"{property.Setter} => {field} = new(value); ";
        code.Gap();
        code.Line($"internal {Runtime.Services}{holder} {field};");
        code.Line($"{property.Modifiers} {property.Type} {name} {{ get => {field}.{value}; {setter}}}");
    }

    private static void WriteConvertHook(CodeWriter code, string member, TokenSyntax token)
    {
        var text = token.Conversion == Conversion.SpanHook
            ? "global::System.MemoryExtensions.AsSpan(text, start, end - start)"
            : "text.Substring(start, end - start)";
        code.Gap();
        code.Line($"internal static {token.Type} {ConvertHook(member)}(string text, int start, int end) => {token.Convert}({text});");
    }

    private static void WriteScanHook(CodeWriter code, string member, string method, bool takesSpan)
    {
        var text = takesSpan ? "global::System.ReadOnlySpan<char>" : "string";
        code.Gap();
        code.Line($"internal static int {ScanHook(member)}({text} text, int start) => {method}(text, start);");
    }
}
