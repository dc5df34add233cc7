using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Core.Syntax.Scanning;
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
        WriteHooks(code, plan.Scanner!.Terminals);
        converters.Write(code);
    }

    public static void WriteHooks(CodeWriter code, IReadOnlyList<Terminal> terminals)
    {
        var hooked = Enumerable.Range(0, terminals.Count).Where(number => terminals[number].IsHooked).ToList();
        if (hooked.Count == 0)
        {
            return;
        }

        code.Gap();
        using var hooks = code.Block("protected override int CallScanHook(int terminal, int start) => terminal switch", "};");
        foreach (var number in hooked)
        {
            var hook = terminals[number].Place;
            code.Line($"{number} => {hook.Type}.{SyntaxEmitter.ScanHook(hook.Member)}(Text, start),");
        }

        code.Line("_ => -1,");
    }
}
