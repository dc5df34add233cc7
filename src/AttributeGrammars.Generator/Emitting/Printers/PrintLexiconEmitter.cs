using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Core.Syntax.Engine;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Parsers;

namespace AttributeGrammars.Generator.Emitting.Printers;

/// <summary>Writes the tables by which the printer tells how a text would be scanned.</summary>
internal static class PrintLexiconEmitter
{
    public static void Write(CodeWriter code, ParserPlan plan)
    {
        var (scanner, lexicon) = (plan.Scanner!, plan.Lexicon!);
        var tokens = Enumerable.Range(0, lexicon.TokenCount).ToList();
        TableEmitter.WriteScanner(code, scanner, lexicon.TokenCount);
        code.Gap();
        code.Line($"private static readonly {Runtime.Services}PrintLexicon Lexicon = new(");
        code.Line("table: Automaton,");
        using (code.Block("texts: new string[]", "},"))
        {
            tokens.ForEach(token => code.Line($"{CSharpText.Literal(scanner.Terminals[token].Text)},"));
        }

        WriteNumbers(code, "traits", TerminalTraits.Of(plan.Grammar, lexicon, scanner).Select(traits => (int)traits));
        WriteNumbers(code, "accepted", scanner.Dfa.Accepts.SelectMany(accepted => accepted.Prepend(accepted.Count)));
        if (plan.Grammar.Source.Contextual)
        {
            WriteNumbers(code, "rivals", TokenRivals.Of(plan).SelectMany(rivals => rivals.Prepend(rivals.Count)), "});");
        }
        else
        {
            code.Line("rivals: null);");
        }
    }

    private static void WriteNumbers(CodeWriter code, string name, IEnumerable<int> numbers, string closing = "},")
    {
        using var array = code.Block($"{name}: new int[]", closing);
        TableEmitter.WriteWrapped(code, numbers);
    }
}
