using AttributeGrammars.Core;
using AttributeGrammars.Core.Lowering;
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

    /// <summary>How the parser of another assembly fills a property. A public field would show in a record's text.</summary>
    public static string LocationSetter(string property) => $"__fill_{property}";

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
        var (syntax, hierarchy) = (type.Syntax ?? new NodeSyntax(), grammar.Lowered.Hierarchy);
        var access = Overriding.ForNodes(hierarchy, type);
        foreach (var property in syntax.Filled)
        {
            WriteFilled(code, property, grammar.Lowered, type);
        }

        // A hook may be private, so the parser calls it through its own type.
        foreach (var parameter in type.Members)
        {
            if (parameter.Token is { Convert: not null } token)
            {
                WriteConvertHook(code, syntax.HasPublicConstructor ? access : "internal", parameter.Name, token);
            }

            if (parameter.Token is { Scan: { } scan, ScanTakesSpan: var takesSpan })
            {
                WriteScanHook(code, access, parameter.Name, scan, takesSpan);
            }
        }

        foreach (var hook in syntax.SkipHooks)
        {
            WriteScanHook(code, access, hook.Method, $"{type.Id}.{CSharpText.Identifier(hook.Method)}", hook.TakesSpan);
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

    private static void WriteFilled(CodeWriter code, FilledProperty property, LoweredGrammar grammar, NodeType owner)
    {
        var (field, name) = (NodeCode.LocationField(property.Name), CSharpText.Identifier(property.Name));
        var (holder, value) = property.IsTrivia ? ("NodeTrivia", "Text ?? \"\"")
            : grammar.IsIncremental ? ("MovingLocation", "SpanOf(this)")
            : ("NodeLocation", "Span");
        var setter = property.Setter is null ? "" : $"{property.Setter} => {field} = new(value); ";
        code.Gap();
        code.Line($"{Overriding.ForFields(grammar.Hierarchy, owner)} {Runtime.Services}{holder} {field};");
        if (grammar.Hierarchy.IsExported(owner))
        {
            code.Line($"{Overriding.Public} {Runtime.Services}{holder} {LocationSetter(property.Name)} {{ set => {field} = value; }}");
        }

        code.Line($"{property.Modifiers} {property.Type} {name} {{ get => {field}.{value}; {setter}}}");
    }

    private static void WriteConvertHook(CodeWriter code, string access, string member, TokenSyntax token)
    {
        var text = token.Conversion == Conversion.SpanHook
            ? "global::System.MemoryExtensions.AsSpan(text, start, end - start)"
            : "text.Substring(start, end - start)";
        code.Gap();
        code.Line($"{access} static {token.Type} {ConvertHook(member)}(string text, int start, int end) => {token.Convert}({text});");
    }

    private static void WriteScanHook(CodeWriter code, string access, string member, string method, bool takesSpan)
    {
        var text = takesSpan ? "global::System.ReadOnlySpan<char>" : "string";
        code.Gap();
        code.Line($"{access} static int {ScanHook(member)}({text} text, int start) => {method}(text, start);");
    }
}
