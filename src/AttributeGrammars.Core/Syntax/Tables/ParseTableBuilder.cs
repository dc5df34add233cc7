using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>Builds a grammar's table of the kind that it asks for, and finds what is wrong with it.</summary>
internal sealed class ParseTableBuilder(WrittenGrammar grammar, Lexicon lexicon, Scanner scanner, CancellationToken cancellation)
{
    /// <summary>Spelling out a few cases saves reductions; more are worth their size only if they remove conflicts.</summary>
    private const int FewCases = 4;
    private const int ManyCases = 256;
    private const long Steps = 20_000_000;

    private const string TooLarge = "The parser's table would be too large. "
        + "Look for productions that read the same long text before they differ, and give that text one production.";

    private readonly HashSet<(string, string)> noMarkers = [];

    /// <summary>Null if there is a mistake other than a conflict. Conflicts are in the table, and all else goes to the findings.</summary>
    public ParseTable? Build(List<Finding> findings)
    {
        var bnf = BnfBuilder.Build(grammar, lexicon, FewCases, noMarkers);
        var sets = new FirstFollow(bnf);
        var examples = new Examples(bnf, sets, scanner.Examples, cancellation);
        if (!bnf.Nonterminals.All(examples.DerivesText))
        {
            findings.Add(Endless(bnf, examples));
            return null;
        }

        if (grammar.Source.TopDown)
        {
            return TopDown(bnf, sets, examples, findings);
        }

        if (Lalr(grammar, bnf, sets, noMarkers) is not { } lalr)
        {
            findings.Add(new Finding(Problem.ParserConflict, Place.OfType(grammar.Source.Start), TooLarge));
            return null;
        }

        return BottomUp(lalr, lalr.Bnf == bnf ? examples : new Examples(lalr.Bnf, lalr.Sets, scanner.Examples, cancellation), findings);
    }

    /// <summary>The table with markers before these children, or null if they add a conflict.</summary>
    public ParseTable? WithMarkers(ISet<(string Production, string Parameter)> markers)
    {
        var bnf = BnfBuilder.Build(grammar, lexicon, FewCases, markers);
        var sets = new FirstFollow(bnf);
        if (!grammar.Source.TopDown)
        {
            return Lalr(grammar, bnf, sets, markers) is { Conflicts.Count: 0 } lalr ? new(lalr.Bnf, lalr.Sets, lalr.States, []) : null;
        }

        var predictions = new PredictiveTable(bnf, sets);
        return predictions.Conflicts.Count == 0
            ? new(bnf, sets, PredictiveStates.Of(bnf, sets, predictions), []) { Predictions = predictions }
            : null;
    }

    /// <summary>Follows symbols that derive no text until one repeats: that one is the cause, and the others only use it.</summary>
    private static Finding Endless(Bnf bnf, Examples examples)
    {
        var numbering = new Numbering<BnfRule>();
        var rule = bnf.Rules.First(rule => !examples.DerivesText(rule.Left));
        for (var steps = 0; numbering.Of(rule) == steps; steps++)
        {
            rule = bnf.RulesOf(rule.Right.First(piece => !examples.DerivesText(piece.Symbol)).Symbol).First();
        }

        rule = numbering.Items.Skip(numbering.Of(rule)).First(step => step.Role == RuleRole.Production);
        return new Finding(
            Problem.MissingSyntax,
            Place.OfType(rule.Owner.Id),
            $"No text is a whole {bnf.Names[rule.Left]}: {rule.Owner.Name} always needs another one inside it. "
            + "Add a production with a syntax string that ends the recursion.");
    }

    private static IEnumerable<Finding> Warnings(Bnf bnf, Examples examples, Reachability reachability, Hiding? hiding) =>
        hiding is { Parts.Count: > 0 } ? new HiddenParts(bnf, examples, reachability, hiding).Explain() : [];

    private ParseTable TopDown(Bnf bnf, FirstFollow sets, Examples examples, List<Finding> findings)
    {
        var predictions = new PredictiveTable(bnf, sets);
        var reachability = new Reachability(bnf, (_, _) => 0, cancellation);
        var conflicts = new PredictionConflicts(bnf, sets, examples, reachability, new(TryLalr)).Explain(predictions);
        findings.AddRange(conflicts.Count == 0 ? Warnings(bnf, examples, reachability, reachability.Under(predictions.Settlements)) : []);
        var states = conflicts.Count == 0 ? PredictiveStates.Of(bnf, sets, predictions) : [];
        return new ParseTable(bnf, sets, states, conflicts) { Predictions = predictions };
    }

    private ParseTable? BottomUp(LalrTable lalr, Examples examples, List<Finding> findings)
    {
        var reachability = new Reachability(lalr.Bnf, lalr.Move, cancellation);
        var hiding = DeadEndReversal.Apply(lalr, reachability);
        hiding = grammar.Source.Method == ParsingMethod.Glr ? Forks.Reopen(lalr, reachability, hiding) : hiding;
        findings.AddRange(Warnings(lalr.Bnf, examples, reachability, hiding));
        var table = new ParseTable(lalr.Bnf, lalr.Sets, lalr.States, []) { OverturnsPrecedence = lalr.OverturnsPrecedence };
        if (grammar.Source.Method == ParsingMethod.Glr)
        {
            return Forks.Add(lalr, lalr.Bnf, lalr.Sets, findings) ? table : null;
        }

        return table with { Conflicts = new LalrConflicts(lalr, examples, reachability, hiding).Explain() };
    }

    /// <summary>How a grammar that is not LL(1) would fare as LALR(1). Null if its table would be too large.</summary>
    private LalrOutlook? TryLalr()
    {
        var bottomUp = new WrittenGrammar(grammar.Source with { Method = ParsingMethod.Lalr1 }, []);
        var bnf = BnfBuilder.Build(bottomUp, lexicon, FewCases, noMarkers);
        return Lalr(bottomUp, bnf, new FirstFollow(bnf), noMarkers) is { } lalr
            ? new LalrOutlook(lalr, DeadEndReversal.Apply(lalr, new Reachability(lalr.Bnf, lalr.Move, cancellation)))
            : null;
    }

    /// <summary>The table of these rules or, if that has conflicts, of the same grammar with more cases spelled out.</summary>
    private LalrTable? Lalr(WrittenGrammar written, Bnf bnf, FirstFollow sets, ISet<(string, string)> markers)
    {
        var table = Lalr(bnf, sets);
        if (table is not { Conflicts.Count: > 0 })
        {
            return table;
        }

        var spelledOut = BnfBuilder.Build(written, lexicon, ManyCases, markers);
        return Lalr(spelledOut, new FirstFollow(spelledOut)) ?? table;
    }

    private LalrTable? Lalr(Bnf bnf, FirstFollow sets) =>
        Lr0Automaton.Of(bnf, new Budget(Steps, cancellation)) is { } automaton ? new LalrTable(bnf, sets, automaton) : null;
}
