using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>Finds out why a scanner is too large, by trying it with less.</summary>
internal sealed class OversizedScanner(CancellationToken cancellation)
{
    private const string Counted =
        "This pattern makes the scanner too large. Replace counted repetition with * or +, and check the length in a Convert method.";

    private const string Alone =
        "This pattern makes the scanner too large, because a text can be at too many places in it at once. "
        + "Match more with a simpler pattern, and check the rest in a Convert method.";

    private const string Together =
        "This pattern and others that can begin with the same text together make the scanner too large. "
        + "Make them begin differently, or match them with one simpler pattern and tell them apart in a Convert method.";

    private const string Literals =
        "The literals make the scanner too large, because there are so many of them with so many different characters. "
        + "Match them with one pattern, and look them up in a Convert method.";

    public Finding Explain(IReadOnlyList<Terminal> terminals)
    {
        var literals = terminals.Where(terminal => terminal.Kind == TerminalKind.Literal).ToList();
        if (!Fits(PatternsOf(literals)))
        {
            return new Finding(Problem.UnsupportedPattern, terminals[Terminal.End].Place, Literals);
        }

        // Of a harmless pattern and a harmful one, the harmless one should not be the last straw.
        var suspects = terminals.Where(terminal => terminal.Kind > TerminalKind.Literal).OrderBy(IsCounted).ToList();
        var (fitting, failing) = (0, suspects.Count);
        while (fitting + 1 < failing)
        {
            var middle = (fitting + failing) / 2;
            (fitting, failing) = Fits(PatternsOf([.. literals, .. suspects.Take(middle)])) ? (middle, failing) : (fitting, middle);
        }

        var culprit = suspects[fitting];
        return new Finding(Problem.UnsupportedPattern, culprit.Place, Cause(culprit, PatternsOf([.. literals, .. suspects.Take(fitting)])));
    }

    private static bool IsCounted(Terminal terminal) => terminal.Pattern.WithoutCounts() != terminal.Pattern;

    private static List<Pattern> PatternsOf(List<Terminal> terminals) => terminals.ConvertAll(terminal => terminal.Pattern);

    private string Cause(Terminal culprit, List<Pattern> others) =>
        IsCounted(culprit) && Fits([.. others, culprit.Pattern.WithoutCounts()]) ? Counted
        : Fits([culprit.Pattern]) ? Together
        : Alone;

    private bool Fits(List<Pattern> patterns) => Dfa.Of(patterns, Dfa.BudgetFor(patterns, cancellation)) is not null;
}
