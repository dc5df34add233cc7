using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Parsers;

namespace AttributeGrammars.Generator.Emitting.Printers;

/// <summary>Writes the class through which the printer reads its own text back: the parser, the converters and the scan hooks.</summary>
internal static class PrintHooksEmitter
{
    private const string Errors = "global::System.Collections.Generic.IReadOnlyList<global::AttributeGrammars.SyntaxError>";

    public static void Write(CodeWriter code, ParserPlan plan, Converters converters)
    {
        using var hooks = code.Block($"private sealed class Hooks : {Runtime.Services}PrintHooks");
        code.Line($"protected override object? Parse(string text, out {Errors} errors) =>");
        code.Line($"    {plan.Start.Id}.TryParse(text, out {plan.Start.Id}? tree, out errors) ? tree : null;");

        var parameters = plan.Grammar.Productions.SelectMany(production => Element.ParametersIn(production.Elements));
        var numbers = parameters.Select(parameter => converters.NumberOf(parameter.Token)).Where(number => number > 0).Distinct();
        var conversions = numbers.Select(number => $"{number} => (object?)Convert{number}(0, Text.Length),");
        WriteSwitch(code, "object? ConvertText(int number)", [.. conversions], "Text");

        var scans =
            from number in Enumerable.Range(0, plan.Lexicon!.TokenCount)
            let terminal = plan.Lexicon!.Terminals[number]
            where terminal.IsHooked
            select $"{number} => {SyntaxEmitter.ScanCall(terminal, "Text", stretch: "Text", start: "0")},";
        WriteSwitch(code, "int CallScanHook(int number)", [.. scans], "-1");
        converters.Write(code);
    }

    private static void WriteSwitch(CodeWriter code, string signature, List<string> arms, string otherwise)
    {
        if (arms.Count > 0)
        {
            code.Gap();
            using var method = code.Block($"protected override {signature} => number switch", "};");
            arms.ForEach(code.Line);
            code.Line($"_ => {otherwise},");
        }
    }
}
