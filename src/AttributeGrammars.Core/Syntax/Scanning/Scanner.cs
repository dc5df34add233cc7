using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>A minimal DFA. Each state lists the terminals that it accepts in the order in which they win.</summary>
/// <param name="Terminals">The parser's terminals, then what is skipped.</param>
/// <param name="Dfa">The automaton.</param>
/// <param name="Examples">A text for each terminal.</param>
/// <param name="Overlaps">Which terminals match the same texts.</param>
internal sealed record Scanner(IReadOnlyList<Terminal> Terminals, Dfa Dfa, IReadOnlyList<string> Examples, Overlaps Overlaps)
{
    /// <summary>The terminal that wins in a state. <see cref="Terminal.End"/> if none.</summary>
    public int Accepted(int state) => Dfa.Accepts[state] is [var terminal, ..] ? terminal : Terminal.End;

    /// <param name="terminals">What to scan.</param>
    /// <param name="keepsLosers">Whether a terminal may win where others are ruled out. Without losers, there are fewer states.</param>
    /// <param name="findings">Gets the reason if there is no scanner.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Scanner? Build(
        IReadOnlyList<Terminal> terminals, bool keepsLosers, List<Finding> findings, CancellationToken cancellation)
    {
        var patterns = terminals.Select(terminal => terminal.Pattern).ToList();
        if (Dfa.Of(patterns, Dfa.BudgetFor(patterns, cancellation)) is not { } dfa)
        {
            findings.Add(new OversizedScanner(cancellation).Explain(terminals));
            return null;
        }

        var overlaps = new Overlaps(terminals, dfa);
        var ranked = dfa.Accepts.Select(overlaps.Ranked).Select(all => keepsLosers ? all : new EquatableArray<int>([.. all.Take(1)]));
        var examples = terminals.Select((terminal, t) =>
            terminal.Kind is TerminalKind.Literal or TerminalKind.Line ? terminal.Text : overlaps.ExampleOf(t) ?? terminal.Name);
        var minimal = (dfa with { Accepts = [.. ranked] }).Minimized(Dfa.BudgetFor(patterns, cancellation));
        return new Scanner(terminals, minimal, [.. examples], overlaps);
    }
}
