using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Scanning;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;
using Microsoft.CodeAnalysis.CSharp;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>
/// Writes the common paths of a scanner as code, a label for each state. The table takes over for the rest: a large
/// language's keywords, characters beyond ASCII, backing up, hooks and errors.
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
    private readonly Numbering<string> lookups = new();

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
        code.Line("private static readonly int[] OneCharacterTokens = Automaton.OneCharacterTokens();");
        for (var i = 0; i < lookups.Count; i++)
        {
            var members = CSharpText.Literal(lookups[i]);
            code.Line($"private static readonly bool[] InSet{i} = {Runtime.Services}ScannerTable.AsciiSet({members});");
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
        code.Line("c = text[i++];");

        // Which operator comes is hard to predict, so no branch tells them apart. Constants, unlike ranges, make a switch one jump.
        code.Line($"if (c < {Ascii} && OneCharacterTokens[c] is not 0 and var token) {{ TokenEnd = i; return token; }}");
        using var choice = code.Block("switch (c)");
        foreach (var move in Moves(Dfa.Start).Where(move => move.Key != blanks && !(IsLast(move.Key) && HasToken(move.Key))))
        {
            code.Line($"case {string.Join(" or ", move.Select(Literal))}: {Enter(move.Key)}");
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

        List<string> exits = [.. Exits(moves.FindAll(move => move.Key != state))];
        if (others.Exists(next => next != Dfa.Dead))
        {
            exits.Add($"if (c >= {Ascii}) return Resume({state}, i);");
        }

        if (exits.Count > 0)
        {
            using var more = code.Block("if ((uint)i < (uint)text.Length)");
            code.Line("c = text[i];");
            exits.ForEach(code.Line);
        }

        code.Line(Finish(state));
    }

    /// <summary>A lookup may include the characters tested before it, so all states of all keywords use that of a name.</summary>
    private IEnumerable<string> Exits(List<IGrouping<int, int>> moves)
    {
        List<int> soFar = [];
        foreach (var move in moves.OrderBy(move => move.Count()))
        {
            soFar.AddRange(move);
            var test = Ranges(move).Count <= MostRanges ? IsAmong(move) : $"c < {Ascii} && {Lookup(soFar)}";
            yield return $"if ({test}) {{ i++; {Enter(move.Key)} }}";
        }
    }

    /// <summary>Passes over the characters that lead from a state back to it.</summary>
    /// <param name="state">The state.</param>
    /// <param name="orBeyondAscii">Whether all characters beyond ASCII do.</param>
    private void WriteLoop(int state, bool orBeyondAscii)
    {
        var staying = Moves(state).First(move => move.Key == state).ToList();
        var leaving = Enumerable.Range(0, Ascii).Except(staying).ToList();
        var leaves = orBeyondAscii switch
        {
            true when Ranges(leaving).Count <= MostRanges + 1 => IsAmong(leaving),
            true => $"c < {Ascii} && {Lookup(leaving)}",
            false when Ranges(staying).Count <= MostRanges => $"!({IsAmong(staying)})",
            false => $"c >= {Ascii} || !{Lookup(staying)}",
        };
        using var loop = code.Block("for (; (uint)i < (uint)text.Length; i++)");
        code.Line("c = text[i];");
        code.Line($"if ({leaves}) break;");
    }

    private string Enter(int state) =>
        IsLast(state) ? Finish(state)
        : IsWorthCode(state) ? $"goto state{coded[coded.Of(state)]};"
        : $"return Resume({state}, i);";

    private string Finish(int state) =>
        HasToken(state) ? $"TokenEnd = i; return {scanner.Accepted(state)};"
        : scanner.Terminals[scanner.Accepted(state)].Kind == TerminalKind.Skip ? "goto start;"
        : "return ScanByTable(TokenStart);";

    private bool IsLast(int state) => dfa.Moves[state].All(next => next == Dfa.Dead);

    /// <summary>Whether the text so far is a token that needs no hook.</summary>
    private bool HasToken(int state) =>
        scanner.Terminals[scanner.Accepted(state)] is { Kind: TerminalKind.Literal or TerminalKind.Token, IsHooked: false };

    /// <summary>If not all states can be code, those of keywords are the first to give way.</summary>
    private bool IsWorthCode(int state) =>
        dfa.Moves.Count <= MostStates || (!IsInKeyword(state) && (coded.Items.Contains(state) || coded.Count < MostStates));

    /// <summary>Whether the text so far is a name that one more character could keep on the way to something else.</summary>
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

    private string Lookup(List<int> characters) => $"InSet{lookups.Of(string.Concat(characters.OrderBy(c => c).Select(c => (char)c)))}[c]";

    /// <summary>A pattern would be shorter, but the JIT computes its value before it branches. Descending, a blank comes first.</summary>
    private static string IsAmong(IEnumerable<int> characters)
    {
        var tests = Ranges(characters).OrderByDescending(range => range.First).Select(range => range.First == range.Last
            ? $"c == {Literal(range.First)}"
            : $"(uint)(c - {Literal(range.First)}) <= {Literal(range.Last)} - {Literal(range.First)}");
        return string.Join(" || ", tests.DefaultIfEmpty("false"));
    }

    private static List<(int First, int Last)> Ranges(IEnumerable<int> ascending) =>
        [.. ascending.Select((c, i) => (c, i)).GroupBy(pair => pair.c - pair.i, pair => pair.c).Select(run => (run.First(), run.Last()))];
}
