using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>A minimal DFA whose states each accept at most one terminal.</summary>
/// <param name="Terminals">The parser's terminals, then what is skipped.</param>
/// <param name="Dfa">The automaton.</param>
/// <param name="Examples">A text for each terminal.</param>
internal sealed record Scanner(IReadOnlyList<Terminal> Terminals, Dfa Dfa, IReadOnlyList<string> Examples)
{
    private const string NoText = "no text matches it. Correct its pattern.";

    /// <summary>The terminal that a state accepts. <see cref="Terminal.End"/> if none.</summary>
    public int Accepted(int state) => Dfa.Accepts[state] is [var terminal] ? terminal : Terminal.End;

    public static Scanner? Build(IReadOnlyList<Terminal> terminals, List<Finding> findings, CancellationToken cancellation)
    {
        var patterns = terminals.Select(terminal => terminal.Pattern).ToList();
        if (Dfa.Of(patterns, Dfa.BudgetFor(patterns, cancellation)) is not { } dfa)
        {
            findings.Add(new OversizedScanner(cancellation).Explain(terminals));
            return null;
        }

        var overlaps = dfa.Accepts.Distinct()
            .SelectMany(accepted => accepted, (accepted, terminal) => (Terminal: terminal, Accepted: accepted))
            .ToLookup(overlap => overlap.Terminal, overlap => overlap.Accepted);
        var winners = new EquatableArray<int>[dfa.Moves.Count];
        var examples = new string?[terminals.Count];
        var losses = new (int Winner, string Text)?[terminals.Count];
        HashSet<(int, int)> reported = [];
        foreach (var (state, text) in dfa.Examples().Where(example => dfa.Accepts[example.State].Count > 0))
        {
            var kind = dfa.Accepts[state].Min(t => terminals[t].Kind);
            var rivals = dfa.Accepts[state].Where(t => terminals[t].Kind == kind).ToList();
            var narrowest = rivals.Where(t => !rivals.Any(other => Within(other, t) && !Within(t, other))).ToList();
            var winner = narrowest[0];
            winners[state] = [winner];
            examples[winner] ??= text;
            foreach (var loser in dfa.Accepts[state].Where(t => t != winner))
            {
                losses[loser] ??= (winner, text);
            }

            foreach (var loser in narrowest.Where(t => !Within(t, winner) && reported.Add((winner, t))))
            {
                findings.Add(Overlap(terminals[loser], terminals[winner], text));
            }
        }

        var tokens = Enumerable.Range(0, terminals.Count).Where(t => terminals[t].Kind is not (TerminalKind.End or TerminalKind.Skip));
        foreach (var unused in tokens.Where(t => examples[t] is null))
        {
            var reason = losses[unused] is var (winner, text) ? TakenBy(terminals[winner], text) : NoText;
            findings.Add(new Finding(Problem.UnmatchableToken, terminals[unused].Place, $"This token is never read, because {reason}"));
        }

        return new Scanner(
            terminals,
            (dfa with { Accepts = winners }).Minimized(Dfa.BudgetFor(patterns, cancellation)),
            [.. terminals.Select((terminal, t) => terminal.Kind == TerminalKind.Literal ? terminal.Text : examples[t] ?? terminal.Name)]);

        bool Within(int narrow, int wide) => narrow == wide || overlaps[narrow].All(accepted => accepted.Contains(wide));
    }

    private static Finding Overlap(Terminal loser, Terminal winner, string text) => new(
        Problem.UnmatchableToken,
        loser.Place,
        $"{Wording.Quote(text)} matches both this pattern and {winner.Text}, and is always read as {winner.Name}. "
        + "Make the patterns disjoint, or make one a special case of the other: the narrower pattern wins.");

    private static string TakenBy(Terminal winner, string text) =>
        $"others take all that it matches: {Wording.Quote(text)} is read as {winner.Name} ({winner.Text}). "
        + "If they are the same token, spell their patterns alike.";
}
