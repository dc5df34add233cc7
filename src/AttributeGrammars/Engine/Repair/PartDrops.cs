namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Repairs an error by dropping the text around it: from the start of a list item or an optional part that holds it, up to a token
/// from which the parser can go on. It looks at ever more text, so that its work is in proportion to what it drops.
/// </summary>
internal sealed class PartDrops(EngineTable table, Recognizer recognizer, Trials trials, StepBudget budget)
{
    /// <summary>A token before the error counts this many times less than one after it, since the part is broken anyway.</summary>
    private const int WeightAfter = 8;

    private const int MostParts = 16;

    /// <summary>In tokens. No more is dropped while some other repair exists.</summary>
    private const int MostDroppedInstead = 200;

    /// <summary>In characters.</summary>
    private const int Horizon = 1_000;

    /// <summary>Drops only text before the error, if that gets much further than another repair.</summary>
    public Repair? Beating(Repair other) => PartStarts().Skip(1)
        .TakeWhile(start => !budget.IsSpent && IsWithin(start, MostDroppedInstead))
        .Select(start => Resuming(start, trials.Seek(start), skipped: 0, Horizon))
        .FirstOrDefault(repair => repair?.Reach > other.ReachToBeat);

    public Repair? Find()
    {
        var starts = PartStarts();
        for (var (first, past) = (0, 8); first == 0 || trials.Ahead(first - 1) is not null; (first, past) = (past, 2 * past))
        {
            budget.Reach(trials.Ahead(past)?.End ?? recognizer.Source.TextLength);
            var (best, lowest) = ((Repair?)null, double.PositiveInfinity);

            // A large part is only tried once enough text after the error has been given up, and then with all of that.
            foreach (var start in starts.TakeWhile(tokens => !budget.IsSpent && IsWithin(tokens, (long)past * WeightAfter)))
            {
                var (at, isNew) = (trials.Seek(start), Dropped(start) > first);
                for (var skipped = isNew ? 0 : first; skipped < past && Dropped(start) + skipped < lowest && !budget.IsSpent; skipped++)
                {
                    // At the end of the text, closing what is open keeps more than dropping a large part would.
                    var isWorthTrying = trials.Ahead(skipped) is not null || starts.IndexOf(start) <= 1;
                    if (isWorthTrying && Resuming(start, at, skipped, horizon: 0) is { } repair)
                    {
                        (best, lowest) = (repair, Dropped(start) + skipped);
                    }
                }
            }

            if (best is not null || recognizer.Log.LacksSteps)
            {
                return best;
            }
        }

        return null;
    }

    /// <summary>Whether a part begins at most so many tokens before the error. A no depends on there being so many.</summary>
    private bool IsWithin(int start, long tokens)
    {
        recognizer.Log.NoteLookBack((int)Math.Max(start, trials.TokensAtError - tokens - 1));
        return trials.TokensAtError - start <= tokens;
    }

    private double Dropped(int start) => (double)(trials.TokensAtError - start) / WeightAfter;

    /// <summary>The token counts to drop from: that at the error, then those at which the open parts began, innermost first.</summary>
    private List<int> PartStarts()
    {
        var log = recognizer.Log;
        List<int> starts = [trials.TokensAtError];
        trials.Seek(trials.TokensAtError);
        var lowest = Math.Max(log.Top - MostParts - Math.Max(budget.Left / 4, 0), 0);
        for (var frame = log.Top; frame >= lowest && starts.Count <= MostParts; frame--, budget.Left--)
        {
            if (table[log.Stack[frame].State].BeginsPart && log.Stack[frame].Tokens < starts[^1])
            {
                starts.Add(log.Stack[frame].Tokens);
            }
        }

        return starts;
    }

    /// <summary>The edit that goes on after some tokens from the error on, if it is a repair.</summary>
    private Repair? Resuming(int start, Cursor at, int skipped, int horizon)
    {
        var position = skipped == 0 ? trials.Error.Position : trials.Ahead(skipped - 1)?.End;
        var next = trials.Ahead(skipped);
        if (position is null)
        {
            return null;
        }

        List<Cursor> resumes = [at with { Position = position.Value }];
        if (recognizer.Source.Lines is { } lines && at.Layout.Phase != LinePhase.Inside)
        {
            // A dropped line goes whole, and the block below it stays.
            if (next is not null && lines.IndentAfter(position.Value, next.Start) is null)
            {
                return null;
            }

            resumes[0] = resumes[0] with { Layout = at.Layout with { Phase = LinePhase.Start } };
            var isIndented = next is not null && recognizer.Source.Any(resumes[0]).Terminal == table.Tokens.Indent;
            resumes.AddRange(isIndented ? [recognizer.Source.Deleting(resumes[0])!.Value] : []);
        }

        var edits = resumes.Select(resume => new Edit(at, resume, []));
        return edits.Select(edit => new Repair(start, edit, trials.Reach(edit, horizon))).FirstOrDefault(repair => repair.Reach > 0);
    }
}
