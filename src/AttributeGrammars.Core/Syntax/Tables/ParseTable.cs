using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>The plain rules of a grammar, their FIRST and FOLLOW sets, and the parser's states.</summary>
internal sealed record ParseTable(Bnf Bnf, FirstFollow Sets, IReadOnlyList<ParseState> States, IReadOnlyList<Conflict> Conflicts)
{
    /// <summary>Spelling out a few cases saves reductions; more are worth their size only if they remove conflicts.</summary>
    private const int FewCases = 4;
    private const int ManyCases = 256;
    private const long Steps = 20_000_000;

    /// <summary>The LL(1) table, if that is the kind of parser.</summary>
    public PredictiveTable? Predictions { get; init; }

    public static ParseTable? Build(
        WrittenGrammar grammar,
        Lexicon lexicon,
        Scanner scanner,
        ISet<(string, string)> markers,
        List<Finding> findings,
        CancellationToken cancellation)
    {
        var table = Attempt(FewCases, findings);
        var isUndecided = table is { Predictions: null } && (table.Conflicts.Count > 0 || table.States.Any(state => state.Forks.Count > 0));
        return isUndecided ? Attempt(ManyCases, []) ?? table : table;

        ParseTable? Attempt(int mostCases, List<Finding> failures)
        {
            var bnf = BnfBuilder.Build(grammar, lexicon, mostCases, markers);
            var sets = new FirstFollow(bnf);
            var examples = new Examples(bnf, sets, scanner.Examples);
            if (!bnf.Nonterminals.All(examples.DerivesText))
            {
                failures.Add(Endless(bnf, examples));
                return null;
            }

            if (grammar.Source.TopDown)
            {
                var predictions = new PredictiveTable(bnf, sets);
                var conflicts = new PredictionConflicts(bnf, sets, examples).Explain(predictions.Conflicts);
                var states = conflicts.Count == 0 ? PredictiveStates.Of(bnf, sets, predictions) : [];
                return new ParseTable(bnf, sets, states, conflicts) { Predictions = predictions };
            }

            if (Lr0Automaton.Of(bnf, new Budget(Steps, cancellation)) is not { } automaton)
            {
                failures.Add(new Finding(
                    Problem.ParserConflict,
                    Place.OfType(grammar.Source.Start),
                    "The parser's table would be too large. "
                    + "Look for productions that read the same long text before they differ, and give that text one production."));
                return null;
            }

            var lalr = new LalrTable(bnf, sets, automaton);
            if (grammar.Source.Method == ParsingMethod.Glr)
            {
                return Forks.Add(lalr, bnf, sets, failures) ? new ParseTable(bnf, sets, lalr.States, []) : null;
            }

            return new ParseTable(bnf, sets, lalr.States, new LalrConflicts(bnf, automaton, examples).Explain(lalr.Conflicts));
        }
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
}
