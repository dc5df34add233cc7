using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>Decides between terminals that match the same text, and warns where the user can't have meant the outcome.</summary>
internal sealed class Overlaps
{
    private const string NoText = "no text matches it. Correct its pattern.";

    private readonly IReadOnlyList<Terminal> terminals;
    private readonly ILookup<int, EquatableArray<int>> setsWith;
    private readonly Dictionary<EquatableArray<int>, EquatableArray<int>> ranks = [];

    /// <summary>Each set of terminals that match one text, winner first, with the shortest such text.</summary>
    private readonly List<(EquatableArray<int> Ranked, string Text)> matches;

    public Overlaps(IReadOnlyList<Terminal> terminals, Dfa dfa)
    {
        this.terminals = terminals;
        setsWith = dfa.Accepts.Distinct()
            .SelectMany(accepted => accepted, (accepted, terminal) => (Terminal: terminal, Accepted: accepted))
            .ToLookup(overlap => overlap.Terminal, overlap => overlap.Accepted);
        matches =
        [
            .. from example in dfa.Examples()
               group example.Text by dfa.Accepts[example.State] into same
               where same.Key.Count > 0
               select (Ranked(same.Key), same.First()),
        ];
    }

    /// <summary>By kind, and in one kind a pattern before those that it is a special case of.</summary>
    public EquatableArray<int> Ranked(EquatableArray<int> accepted)
    {
        if (!ranks.TryGetValue(accepted, out var ranked))
        {
            var (rest, order) = (accepted.OrderBy(terminal => terminals[terminal].Kind).ToList(), new List<int>());
            while (rest.Count > 0)
            {
                order.Add(rest.Find(terminal => IsNarrowest(terminal, rest)));
                rest.Remove(order[^1]);
            }

            ranks[accepted] = ranked = [.. order];
        }

        return ranked;
    }

    /// <summary>A text that the terminal wins, or else one that it matches.</summary>
    public string? ExampleOf(int terminal) =>
        matches.Find(match => match.Ranked[0] == terminal).Text ?? matches.Find(match => match.Ranked.Contains(terminal)).Text;

    /// <param name="compete">Whether the scanner ever has to choose between two terminals.</param>
    public List<Finding> Findings(Func<int, int, bool> compete)
    {
        List<Finding> findings = [];
        HashSet<int> read = [];
        HashSet<(int, int)> reported = [];
        var losses = new (int Winner, string Text)?[terminals.Count];
        foreach (var (ranked, text) in matches)
        {
            foreach (var terminal in ranked.Where(terminal => terminals[terminal].Kind != TerminalKind.Skip))
            {
                var rivals = ranked.Where(other => other == terminal || compete(other, terminal)).ToList();
                var winner = rivals[0];
                if (winner == terminal)
                {
                    read.Add(terminal);
                    continue;
                }

                losses[terminal] ??= (winner, text);
                var isPeer = terminals[winner].Kind == terminals[terminal].Kind && IsNarrowest(terminal, rivals);
                if (isPeer && !Within(terminal, winner) && reported.Add((winner, terminal)))
                {
                    findings.Add(Overlap(terminals[terminal], terminals[winner], text));
                }
            }
        }

        var written = Enumerable.Range(0, terminals.Count).Where(t => terminals[t].Kind is > TerminalKind.Line and < TerminalKind.Skip);
        foreach (var unused in written.Where(terminal => !read.Contains(terminal)))
        {
            var reason = losses[unused] is var (winner, text) ? TakenBy(terminals[winner], text) : NoText;
            findings.Add(new Finding(Problem.UnmatchableToken, terminals[unused].Place, $"This token is never read, because {reason}")
            {
                Related = losses[unused] is { } loss ? [terminals[loss.Winner].Place] : [],
            });
        }

        return findings;
    }

    private static Finding Overlap(Terminal loser, Terminal winner, string text) => new(
        Problem.UnmatchableToken,
        loser.Place,
        $"{Wording.Quote(text)} matches both this pattern and {winner.Text}, and is always read as {winner.Name}. "
        + "Make the patterns disjoint, or make one a special case of the other: the narrower pattern wins.")
    {
        Related = [winner.Place],
    };

    private static string TakenBy(Terminal winner, string text) =>
        $"others take all that it matches: {Wording.Quote(text)} is read as {winner.Name} ({winner.Text}). "
        + "If they are the same token, spell their patterns alike.";

    private bool IsNarrowest(int terminal, List<int> rivals) =>
        !rivals.Exists(other => terminals[other].Kind == terminals[terminal].Kind && Within(other, terminal) && !Within(terminal, other));

    private bool Within(int narrow, int wide) => narrow == wide || setsWith[narrow].All(accepted => accepted.Contains(wide));
}
