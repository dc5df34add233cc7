namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Repairs an error by inserting and deleting a few tokens. It tries single edits first, also some way before the error, as Burke and
/// Fisher do, since a missing token often shows late. Then it tries the cheapest sequences at the error, as Diekmann and Tratt do.
/// </summary>
internal sealed class TokenEdits(EngineTable table, Recognizer recognizer, Trials trials, StepBudget budget)
{
    private const int FurthestBack = 32;
    private const int FurthestBackToFork = 128;
    private const int MostInsertions = 3;
    private const int MostDeletions = 3;

    /// <summary>In characters. A wrong repair may show only where a block ends.</summary>
    private const int Horizon = 4_000;

    /// <summary>What each of the two searches may spend on one error.</summary>
    private const int MostSteps = 250_000;

    private readonly ParseLog log = recognizer.Log;
    private Repair? best;
    private int reachToBeat;
    private long stopAt;

    private bool IsDone => reachToBeat == Trials.Complete || log.LacksSteps || budget.Left <= Math.Max(stopAt, 0);

    /// <param name="notes">Where the text had several readings.</param>
    /// <param name="editedUpTo">The index at which the last repair ends. Going back past it would lose that repair.</param>
    public Repair? Find(ParseNotes notes, int editedUpTo)
    {
        SetAllowance();
        for (var at = trials.TokensAtError; !IsDone && at >= trials.TokensAtError - FurthestBack && MayGoBackTo(at); at--)
        {
            var unforked = notes.UnforkedUpTo(at);
            TrySingleEdits(at, unforked >= at - FurthestBackToFork && MayGoBackTo(unforked) ? unforked : at);
        }

        if (best?.IsDoubtful != false)
        {
            SetAllowance();
            TrySequences();
        }

        return best;

        bool MayGoBackTo(int tokens) => tokens >= 0 && trials.Seek(tokens).Position > editedUpTo;
    }

    /// <summary>Most of the budget is left for dropping text, which always gets on, and for the errors to come.</summary>
    private void SetAllowance() => stopAt = budget.Left - Math.Min(MostSteps, budget.Left / 4);

    private void TrySingleEdits(int at, int from)
    {
        var cursor = trials.Seek(at);
        var (insertable, deleted) = (Insertable(inAnyReading: from < at), recognizer.Source.Deleting(cursor));
        var isRepeated = at > 0 && recognizer.Source.Repeats(cursor, log.Tokens[at - 1].Start);
        trials.Seek(from);
        List<Edit> edits = [.. insertable.Select(terminal => new Edit(cursor, cursor, [terminal]))];
        if (deleted is { } resume)
        {
            edits.Insert(isRepeated ? 0 : edits.Count, new Edit(cursor, resume, []));
            edits.AddRange(insertable.Select(terminal => new Edit(cursor, resume, [terminal])));
        }

        foreach (var edit in edits.TakeWhile(_ => !IsDone))
        {
            Try(from, edit);
        }
    }

    private void TrySequences()
    {
        // A string that broke off has to go in any case, and may have taken the rest of its line with it.
        var error = trials.Seek(trials.TokensAtError);
        List<Cursor> resumes = [recognizer.Source.Any(error).Unfinished is null ? error : recognizer.Source.Deleting(error)!.Value];
        while (resumes.Count <= MostDeletions && recognizer.Source.Deleting(resumes[^1]) is { } further)
        {
            resumes.Add(further);
        }

        List<List<int[]>> byLength = [[[]]];
        HashSet<(int, int, int)> reached = [];
        for (var cost = 2; cost <= MostInsertions + 1 && best?.IsDoubtful != false; cost++)
        {
            reachToBeat = best?.ReachToBeat ?? 0;
            for (var deletions = Math.Max(cost - MostInsertions, 0); deletions <= cost && deletions < resumes.Count; deletions++)
            {
                while (byLength.Count <= cost - deletions)
                {
                    byLength.Add([.. byLength[^1].TakeWhile(_ => !IsDone).SelectMany(inserted => Longer(inserted, reached))]);
                }

                foreach (var inserted in byLength[cost - deletions].TakeWhile(_ => !IsDone))
                {
                    Try(trials.TokensAtError, new Edit(error, resumes[deletions], inserted));
                }
            }
        }
    }

    /// <summary>The insertions that are one token longer. None if an earlier one left the stack much as this one does.</summary>
    private List<int[]> Longer(int[] inserted, HashSet<(int, int, int)> reached)
    {
        List<int[]> longer = [];
        trials.Reach(new Edit(trials.Error, trials.Error, inserted), horizon: 0, afterInsertions: () =>
        {
            log.ReduceAhead();
            if (reached.Add((log.Top, log.State, log.Stack[Math.Max(log.Top - 1, 0)].State)))
            {
                longer.AddRange(Insertable(inAnyReading: false).Select(int[] (terminal) => [.. inserted, terminal]));
            }
        });
        return longer;
    }

    private void Try(int from, Edit edit)
    {
        if (trials.Reach(edit, Horizon) is var reach && reach > reachToBeat)
        {
            (best, reachToBeat) = (new Repair(from, edit, reach), reach);
        }
    }

    /// <summary>
    /// The terminals that fit next, the most modest first: one that closes or separates before an operator, which would join two
    /// constructs, and a name before a literal, which would say what the user didn't.
    /// </summary>
    /// <param name="inAnyReading">Whether to add those that don't fit the log's stack, since the text has other readings here.</param>
    private List<int> Insertable(bool inAnyReading)
    {
        var tokens = table.Tokens;
        List<int> ranked =
        [
            .. from terminal in Enumerable.Range(1, tokens.Count - 1)
               let fit = recognizer.Probe.Follow(terminal, skip: 0)
               where (fit.Fits || inAnyReading) && MayInsert(terminal, fit)
               let isOperator = fit.Fits && table.Derivations.Extends(table.Expecting(fit.State, terminal))
               orderby !fit.Fits, fit.Height, isOperator, !tokens.Is(terminal, TokenTraits.Word), !tokens.IsName(terminal)
               select terminal,
        ];
        trials.Pay(tokens.Count);
        return ranked;
    }

    /// <summary>An opening quote would make a string of all that follows, and so hide the error and much else.</summary>
    private bool MayInsert(int terminal, Fit fit)
    {
        var opensString = fit.Fits && table.ActionOf(fit.State, terminal) is > 0 and var state && table.OpensString(state);
        return terminal != table.Tokens.Dedent && !opensString;
    }
}
