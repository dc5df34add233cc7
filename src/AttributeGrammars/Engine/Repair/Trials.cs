namespace AttributeGrammars.CompilerServices;

/// <summary>Tries edits for one error: parses on with each, sees how far that gets, and undoes it.</summary>
internal sealed class Trials
{
    /// <summary>The reach of an edit after which the text is accepted, or has no error for a long way.</summary>
    public const int Complete = int.MaxValue;

    /// <summary>How many tokens the parser must get through for an edit to count as a repair.</summary>
    private const int TokensToPass = 3;

    /// <summary>How many it must get through, besides the horizon, for the search to stop there.</summary>
    private const int TokensToConvince = 100;

    /// <summary>What a trial costs before it has read anything.</summary>
    private const int StepsToStart = 8;

    private readonly EngineTable table;
    private readonly Recognizer recognizer;
    private readonly ParseLog log;
    private readonly StepBudget budget;
    private readonly Stack<UndoneStep> undone = new();

    /// <summary>The tokens from the error on, as far as they were needed. The end of the text is none of them.</summary>
    private readonly List<Token> ahead = [];
    private bool isAheadComplete;
    private long paidFor;

    public Trials(EngineTable table, Recognizer recognizer, StepBudget budget)
    {
        (this.table, this.recognizer, log, this.budget) = (table, recognizer, recognizer.Log, budget);
        (TokensAtError, Error, paidFor) = (log.TokenCount, recognizer.Cursor with { EditStep = 0 }, recognizer.Work);
    }

    public int TokensAtError { get; }

    public Cursor Error { get; }

    /// <summary>Puts the log just after some of the tokens before the error, and gives the cursor there.</summary>
    public Cursor Seek(int tokens)
    {
        var before = undone.Count;
        log.NoteLookBack(tokens - 1);
        log.Seek(Math.Max(tokens, 0), undone);
        recognizer.Probe.Forget();
        Pay(Math.Abs(undone.Count - before));
        return new Cursor(log.Position, log.Layout);
    }

    /// <summary>A token from the error on, counted from 0. Null past the last.</summary>
    public Token? Ahead(int index)
    {
        while (ahead.Count <= index && !isAheadComplete)
        {
            var token = recognizer.Source.AnyWithText(ahead.Count == 0 ? Error : ahead[^1].After);
            isAheadComplete = token.Terminal == 0;
            ahead.AddRange(isAheadComplete ? [] : [token]);
        }

        return index < ahead.Count ? ahead[index] : null;
    }

    /// <summary>
    /// How many tokens the parser gets past an edit, from where the log stands. It is 0 if the edit is no repair.
    /// Characters wouldn't do: an inserted quote gets through any number of those.
    /// </summary>
    /// <param name="edit">The edit.</param>
    /// <param name="horizon">How many characters past the error and the edit to read at most.</param>
    /// <param name="afterInsertions">Called on the log just after the edit's insertions, if they fit.</param>
    public int Reach(Edit edit, int horizon, Action? afterInsertions = null)
    {
        var (tokens, reductions, position) = (log.TokenCount, log.ReductionCount, log.Position);
        var from = Math.Max(edit.Resume.Position, Error.Position);
        var needed = EndOfTokensAfter(from);
        recognizer.Plan(edit);
        var outcome = recognizer.Run((int)Math.Min(Math.Max((long)from + horizon + 1, needed), int.MaxValue), budget);
        var passed = log.TokenCount - log.TokensUpTo(from);
        var reach = outcome switch
        {
            Outcome.Accepted => Complete,
            Outcome.Paused when passed >= TokensToConvince => Complete,
            Outcome.Paused or Outcome.Stuck when log.Position >= needed => passed,
            _ => 0,
        };
        var characters = Math.Max(log.Position - edit.Resume.Position, 0) + Math.Min(log.Position, edit.At.Position) - position;
        var steps = log.TokenCount - tokens + Math.Max(log.ReductionCount - reductions, 0);
        Pay(StepsToStart + steps + (characters / Recognizer.CharactersPerStep));
        reach = reach > 0 && HasInsertedOpening(tokens, edit) ? 0 : reach;
        if (afterInsertions is not null && log.TokenCount >= tokens + edit.Inserted.Count)
        {
            log.Rewind(tokens + edit.Inserted.Count);
            recognizer.Probe.Forget();
            afterInsertions();
        }

        log.Rewind(tokens);
        recognizer.Probe.Forget();
        return reach;
    }

    /// <summary>Takes some steps from the budget, and what the scanner and the probe have done since the last time.</summary>
    public void Pay(long steps)
    {
        var workSteps = (recognizer.Work - paidFor) / Recognizer.CharactersPerStep;
        budget.Left -= steps + workSteps;
        paidFor += workSteps * Recognizer.CharactersPerStep;
    }

    /// <summary>Past a conflict, only a trial shows that its last insertion opens a string. It takes the log back to there.</summary>
    private bool HasInsertedOpening(int tokensBefore, Edit edit)
    {
        var (tokens, inserted) = (tokensBefore, 0);
        while (inserted < edit.Inserted.Count && tokens < log.TokenCount)
        {
            inserted += log.Tokens[tokens++].Terminal < 0 ? 1 : 0;
        }

        log.Rewind(tokens);
        return inserted > 0 && table.OpensString(log.State);
    }

    /// <summary>Where the tokens end that a repair which resumes at an index must get through.</summary>
    private int EndOfTokensAfter(int position)
    {
        var (low, high) = (0, ahead.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = ahead[middle].End <= position ? (middle + 1, high) : (low, middle);
        }

        while (Ahead(low)?.End <= position)
        {
            low++;
        }

        return Ahead(low + TokensToPass - 1)?.End ?? (ahead.Count > 0 ? ahead[^1].End : position);
    }
}

/// <param name="Tokens">The number of tokens that the log must go back to before the edit applies.</param>
/// <param name="Edit">The edit.</param>
/// <param name="Reach">How many tokens the parser gets past it.</param>
internal sealed record Repair(int Tokens, Edit Edit, int Reach)
{
    /// <summary>
    /// Whether the next error comes so soon that this repair may be its cause. Left inside a bracket that should have been closed,
    /// the parser would find another on every line.
    /// </summary>
    public bool IsDoubtful => Reach < 30;

    /// <summary>The reach for which a larger repair is worth it.</summary>
    public int ReachToBeat => (2 * Reach) + 4;
}
