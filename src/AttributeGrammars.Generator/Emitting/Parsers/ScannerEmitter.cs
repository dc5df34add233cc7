using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>Writes the base class of a start symbol's parsers: all that turns text into tokens and values.</summary>
internal static class ScannerEmitter
{
    public static void Write(CodeWriter code, ParserPlan plan, Converters converters)
    {
        code.Comment("Turns text into tokens, and tokens into values.");
        code.Line($"private abstract class __Scanner({Runtime.Services}ParserTable table, string text, int reach)");
        using var scanner = code.Block($"    : {Runtime.Services}GeneratedParser(Automaton, table, text, reach)");
        TableEmitter.WriteScanner(code, plan.Scanner!, plan.Lexicon!.TokenCount);
        code.Gap();
        new ScanMethodEmitter(code, plan.Scanner!).Write();
        WriteHooks(code, plan);
        converters.Write(code);
    }

    public static void WriteHooks(CodeWriter code, ParserPlan plan)
    {
        var (terminals, text) = (plan.Scanner!.Terminals, plan.Grammar.Source.ServesDocuments ? "WholeText" : "Text");
        var hooked = Enumerable.Range(0, terminals.Count).Where(number => terminals[number].IsHooked).ToList();
        if (hooked.Count == 0)
        {
            return;
        }

        code.Gap();
        using var hooks = code.Block("protected override int CallScanHook(int terminal, int start) => terminal switch", "};");
        foreach (var number in hooked)
        {
            code.Line($"{number} => {SyntaxEmitter.ScanCall(terminals[number], text, stretch: "Text, 0, TextLength", "start")},");
        }

        code.Line("_ => -1,");
    }
}
