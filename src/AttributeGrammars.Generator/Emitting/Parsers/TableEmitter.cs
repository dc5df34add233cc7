using AttributeGrammars.Core.Syntax.Scanning;
using AttributeGrammars.Core.Syntax.Tables;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>Writes a scanner's and a parser's tables in the form that the library unpacks.</summary>
internal static class TableEmitter
{
    private const int NumbersPerLine = 24;

    public static void WriteScanner(CodeWriter code, Scanner scanner, int tokenCount)
    {
        var hooked = Enumerable.Range(0, scanner.Terminals.Count).Where(terminal => scanner.Terminals[terminal].IsHooked);
        code.Line($"private static readonly {Runtime.Services}ScannerTable Automaton = new(");
        using (code.Block("names: new string[]", "},"))
        {
            for (var terminal = 0; terminal < scanner.Terminals.Count; terminal++)
            {
                code.Line($"{CSharpText.Literal(scanner.Terminals[terminal].Name)}, // {terminal}");
            }
        }

        code.Line($"tokenCount: {tokenCount},");
        code.Line($"hooked: new int[] {{ {Numbers(hooked)} }},");
        using (code.Block("classes: new int[]", "},"))
        {
            WriteWrapped(code, scanner.Dfa.Classes.Runs.SelectMany(run => new[] { run.First, run.Class }));
        }

        using (code.Block("states: new int[]", "});"))
        {
            for (var state = 0; state < scanner.Dfa.Moves.Count; state++)
            {
                var runs = Runs(scanner.Dfa.Moves[state]);
                code.Line(Numbers([scanner.Accepted(state), runs.Count, .. runs.SelectMany(run => run)]));
            }
        }
    }

    public static void WriteParser(CodeWriter code, ParseTable table, Converters converters, Func<ParseState, BnfRule?>? defaultOf = null)
    {
        code.Line($"public static readonly {Runtime.Services}ParserTable Table = new(");
        code.Line($"symbolCount: {table.Bnf.Names.Count},");
        using (code.Block("rules: new int[]", "},"))
        {
            WriteWrapped(code, table.Bnf.Rules.SelectMany(rule => new[] { rule.Left, rule.Right.Count }));
        }

        var rows = new PackedRows(table.States, defaultOf ?? (state => state.Default));
        using (code.Block("shared: new int[]", "},"))
        {
            foreach (var row in rows.Shared)
            {
                WriteWrapped(code, row);
            }
        }

        using (code.Block("states: new int[]", "});"))
        {
            foreach (var state in table.States)
            {
                var furthest = state.Kernel.OrderByDescending(item => item.Dot).First();
                var others = state.Kernel.Count > 1 ? $", and {state.Kernel.Count - 1} more" : "";
                code.Comment(table.Bnf.Spell(furthest) + others);
                code.Line(Numbers([ConverterOf(state, converters), .. rows.Of(state)]));
            }
        }
    }

    private static int ConverterOf(ParseState state, Converters converters)
    {
        var justRead = state.Kernel.Select(item => item.Dot == 0 ? null : item.Rule.Right[item.Dot - 1].Token);
        return justRead.Select(converters.NumberOf).Distinct().ToList() is [var only] ? only : 0;
    }

    /// <summary>Triples of first class, last class and next state.</summary>
    private static List<int[]> Runs(int[] moves)
    {
        List<int[]> runs = [];
        for (var c = 0; c < moves.Length; c++)
        {
            if (c > 0 && moves[c] == moves[c - 1] && moves[c] != Dfa.Dead)
            {
                runs[^1][1] = c;
            }
            else if (moves[c] != Dfa.Dead)
            {
                runs.Add([c, c, moves[c]]);
            }
        }

        return runs;
    }

    public static void WriteWrapped(CodeWriter code, IEnumerable<int> numbers)
    {
        foreach (var line in numbers.Select((number, i) => (number, i)).GroupBy(pair => pair.i / NumbersPerLine, pair => pair.number))
        {
            code.Line(Numbers(line));
        }
    }

    public static string Numbers(IEnumerable<int> numbers) =>
        string.Join(" ", numbers.Select(number => FormattableString.Invariant($"{number},")));
}
