using AttributeGrammars.Core.Syntax;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>Writes the base class of a start symbol's parsers: all that turns text into tokens and values.</summary>
internal static class ScannerEmitter
{
    public static void Write(CodeWriter code, ParserPlan plan, Converters converters)
    {
        code.Comment("Turns text into tokens, and tokens into values.");
        using var scanner = code.Block($"private abstract class __Scanner({Runtime.Services}ParserTable table, string text) : {Runtime.Services}GeneratedParser(Automaton, table, text)");
        TableEmitter.WriteScanner(code, plan.Scanner!, plan.Lexicon!.TokenCount);
        code.Gap();
        new ScanMethodEmitter(code, plan.Scanner!).Write();
        var hooked = plan.Scanner!.Terminals.Select((terminal, number) => (terminal, number)).Where(pair => pair.terminal.IsHooked).ToList();
        if (hooked.Count > 0)
        {
            code.Gap();
            using var hooks = code.Block("protected override int CallScanHook(int terminal, int start) => terminal switch", "};");
            hooked.ForEach(hook => code.Line($"{hook.number} => {hook.terminal.Place.Type}.{SyntaxEmitter.ScanHook(hook.terminal.Place.Member)}(Text, start),"));
            code.Line("_ => -1,");
        }

        converters.Write(code);
    }
}
