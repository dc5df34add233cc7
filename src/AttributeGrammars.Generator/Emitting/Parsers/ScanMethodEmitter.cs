using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Scanning;
using AttributeGrammars.Generator.Code.Printing;
using Microsoft.CodeAnalysis.CSharp;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>
/// Writes the common paths of a scanner as code, a label for each state. The table takes over for the rest: keywords,
/// characters beyond ASCII, backing up, hooks and errors.
/// </summary>
internal sealed class ScanMethodEmitter
{
    private const int Ascii = 128;

    /// <summary>The JIT doesn't optimize a method that is much larger.</summary>
    private const int MostStates = 120;

    /// <summary>A set of more ranges than this is faster looked up than compared.</summary>
    private const int MostRanges = 2;

    private readonly CodeWriter code;
    private readonly Scanner scanner;
    private readonly Dfa dfa;
    private readonly int[] classOf;
    private readonly List<int> otherClasses;
    private readonly Numbering<int> coded = new();
    private readonly List<(int From, int To)> lookups = [];

    public ScanMethodEmitter(CodeWriter code, Scanner scanner)
    {
        (this.code, this.scanner, dfa) = (code, scanner, scanner.Dfa);
        classOf = [.. Enumerable.Range(0, Ascii).Select(c => dfa.Classes.Of((char)c))];
        otherClasses = [.. dfa.Classes.Runs.Where(run => run.Last >= Ascii).Select(run => run.Class).Distinct()];
    }

    public void Write()
    {
        code.Comment("The next token. Its text is from TokenStart to TokenEnd.");
        using (code.Block("protected int Scan()"))
        {
            code.Line("var text = Text;");
            code.Line("int i = TokenEnd;");
            code.Line("char c;");
            WriteStart();
            for (var i = 0; i < coded.Count; i++)
            {
                WriteState(coded[i]);
            }
        }

        code.Gap();
        foreach (var (from, to) in lookups.Distinct())
        {
            code.Line($"private static readonly bool[] From{from}To{to} = Automaton.AsciiMoves({from}, {to});");
        }
    }

    private static string Literal(int c) => SymbolDisplay.FormatLiteral((char)c, quote: true);

    private void WriteStart()
    {
        var blanks = Moves(Dfa.Start).Select(move => move.Key).FirstOrDefault(IsBlankRun);
        code.Line("start:");
        if (blanks != Dfa.Dead)
        {
            WriteLoop(blanks, orBeyondAscii: false);
        }

        code.Line("if ((uint)i >= (uint)text.Length || i < DeadEndsUntil) return ScanByTable(i);");
        code.Line("TokenStart = i;");
        using var choice = code.Block("switch (text[i++])");
        foreach (var move in Moves(Dfa.Start).Where(move => move.Key != blanks))
        {
            code.Line($"case {Pattern(move)}: {Enter(move.Key)}");
        }

        code.Line("default: return ScanByTable(i - 1);");
    }

    private void WriteState(int state)
    {
        code.Gap();
        code.Line($"state{state}:");
        var moves = Moves(state);
        var others = otherClasses.Select(c => dfa.Moves[state][c]).Distinct().ToList();
        if (moves.Any(move => move.Key == state))
        {
            WriteLoop(state, orBeyondAscii: others is [var only] && only == state);
            others.RemoveAll(next => next == state && others.Count == 1);
        }

        List<string> exits =
        [
            .. moves.Where(move => move.Key != state).Select(move => $"if ({Test(state, move.Key, "c")}) {{ i++; {Enter(move.Key)} }}"),
            .. others.Exists(next => next != Dfa.Dead) ? new[] { $"if (c >= {Ascii}) return Resume({state}, i);" } : [],
        ];
        if (exits.Count > 0)
        {
            using var more = code.Block("if ((uint)i < (uint)text.Length)");
            code.Line("c = text[i];");
            exits.ForEach(code.Line);
        }

        code.Line(Finish(state));
    }

    /// <summary>Passes over the characters that lead from a state back to it.</summary>
    private void WriteLoop(int state, bool orBeyondAscii) =>
        code.Line($"while ((uint)i < (uint)text.Length && {Test(state, state, "(c = text[i])", orBeyondAscii)}) i++;");

    private string Enter(int state) =>
        dfa.Moves[state].All(next => next == Dfa.Dead) ? Finish(state)
        : !IsInKeyword(state) && (coded.Items.Contains(state) || coded.Count < MostStates) ? $"goto state{coded[coded.Of(state)]};"
        : $"return Resume({state}, i);";

    private string Finish(int state) => scanner.Terminals[scanner.Accepted(state)] switch
    {
        { Kind: TerminalKind.Skip } => "goto start;",
        { Kind: TerminalKind.End } or { IsHooked: true } => "return ScanByTable(TokenStart);",
        _ => $"TokenEnd = i; return {scanner.Accepted(state)};",
    };

    /// <summary>
    /// Whether the text so far is a name that one more character could keep on the way to something else.
    /// Such states are many, and each has many moves.
    /// </summary>
    private bool IsInKeyword(int state)
    {
        if (scanner.Accepted(state) == Terminal.End)
        {
            return false;
        }

        var moves = Moves(state);
        return moves.All(move => move.Key != state) && moves.Sum(move => move.Count()) > 20;
    }

    /// <summary>Whether the state skips a run of characters with which nothing else begins.</summary>
    private bool IsBlankRun(int state) => scanner.Terminals[scanner.Accepted(state)].Kind == TerminalKind.Skip
        && dfa.Moves[state].SequenceEqual(dfa.Moves[Dfa.Start].Select(next => next == state ? state : Dfa.Dead));

    /// <summary>The ASCII characters that leave a state, by where they lead.</summary>
    private List<IGrouping<int, int>> Moves(int state) =>
        [.. Enumerable.Range(0, Ascii).GroupBy(c => dfa.Moves[state][classOf[c]]).Where(move => move.Key != Dfa.Dead)];

    /// <param name="from">The state.</param>
    /// <param name="to">The next one.</param>
    /// <param name="read">An expression that gives the character, and leaves it in c.</param>
    /// <param name="orBeyondAscii">Whether all other characters make the move too.</param>
    private string Test(int from, int to, string read, bool orBeyondAscii = false)
    {
        var characters = Moves(from).First(move => move.Key == to).ToList();
        if (orBeyondAscii && Enumerable.Range(0, Ascii).Except(characters).ToList() is var stops && Ranges(stops).Count <= MostRanges + 1)
        {
            return stops.Count == 0 ? "true" : $"{read} is not ({Pattern(stops)})";
        }

        if (!orBeyondAscii && Ranges(characters).Count <= MostRanges)
        {
            return $"{read} is {Pattern(characters)}";
        }

        lookups.Add((from, to));
        return orBeyondAscii ? $"({read} >= {Ascii} || From{from}To{to}[c])" : $"{read} < {Ascii} && From{from}To{to}[c]";
    }

    private static string Pattern(IEnumerable<int> characters) => string.Join(" or ", Ranges(characters).Select(range =>
        range.First == range.Last ? Literal(range.First) : $">= {Literal(range.First)} and <= {Literal(range.Last)}"));

    private static List<(int First, int Last)> Ranges(IEnumerable<int> ascending) =>
        [.. ascending.Select((c, i) => (c, i)).GroupBy(pair => pair.c - pair.i, pair => pair.c).Select(run => (run.First(), run.Last()))];
}
