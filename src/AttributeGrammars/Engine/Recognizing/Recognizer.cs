namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Reads a text into the log, by the cheapest of three means that will do for each token:
/// the quick loop, a scan that asks the stack, or the general parser.
/// </summary>
/// <remarks>
/// Which of the first two takes a token depends on where parsing began. So that choice must leave no trace in what follows.
/// </remarks>
internal sealed class Recognizer(EngineTable table, ParseLog log, ParsedText text)
{
    /// <summary>A scan of so many characters costs as much as a step.</summary>
    public const int CharactersPerStep = 16;

    private readonly QuickLoop? quick = table.Quick is null ? null : new(table, log, text.Scanned);

    // A short text that the quick loop reads alone needs none of these.
    private TokenSource? source;
    private StackProbe? probe;
    private ParseNotes? notes;
    private int editStep;

    /// <summary>The work on tokens that the quick loop might have taken.</summary>
    private long uncountedWork;

    /// <summary>Above this height of the stack, the quick loop could waste many reductions on each token.</summary>
    private int quickUpTo = int.MaxValue;

    public ParseLog Log => log;

    public TokenSource Source => source ??= new(table, text);

    public StackProbe Probe => probe ??= new(table, log);

    public ParseNotes Notes => notes ??= new();

    public bool HasMetAmbiguity => notes?.Ambiguities.Count > 0;

    public Cursor Cursor => new(log.Position, log.Layout, editStep);

    public StepBudget ForReadings => field ??= new(perCharacter: 400, most: 2_000_000);

    /// <summary>In characters: what the scanner and the probe have done, except for tokens that one stack then took.</summary>
    public long Work => (Probe.Steps * CharactersPerStep) + Source.Matcher.Characters - uncountedWork;

    private GeneralParser General => field ??= new(table, log, Source, text.Text);

    /// <summary>The highest index at which a scan has stopped since the last call.</summary>
    public int TakeFurthestScan()
    {
        var furthest = Math.Max(quick?.Furthest ?? 0, Source.Matcher.Furthest);
        Source.Matcher.Furthest = 0;
        quick?.Furthest = 0;
        return furthest;
    }

    /// <summary>Drops what refers to steps that the log no longer has.</summary>
    public void ForgetLog()
    {
        probe?.Forget();
        notes = null;
    }

    /// <summary>Makes an edit apply when the parser gets to it, from where the log now stands.</summary>
    public void Plan(Edit edit)
    {
        (Source.Edit, editStep) = (edit, 0);
        Probe.Forget();
    }

    /// <summary>Reads on until the text is accepted, a token doesn't fit, or an index is reached with one stack.</summary>
    /// <param name="limit">That index.</param>
    /// <param name="trial">What a trial may spend. It takes no notes, and stops at the index with any number of stacks.</param>
    public Outcome Run(int limit, StepBudget? trial = null)
    {
        while (true)
        {
            if (AcceptsQuickly(limit))
            {
                return Outcome.Accepted;
            }

            if (log.Position >= limit)
            {
                return Outcome.Paused;
            }

            log.ReduceAhead();
            var (workBefore, wastedBefore) = (Work, Source.Matcher.WastedUntil);
            Probe.MetFork = false;
            var token = Source.Next(Cursor, Probe);

            // Before a line token, the stack was asked about the text that comes after it.
            Probe.MetFork &= token.HasText;
            var fits = token.Terminal >= 0 && Probe.Accepts(token.Terminal, token.Skip);
            if (Probe.MetFork || token.Name != 0)
            {
                if ((trial is null ? RunGenerally() : TryGenerally(limit, trial)) is not Outcome.Paused and var outcome)
                {
                    return outcome;
                }

                continue;
            }

            if (!fits)
            {
                Notes.Obstacle = trial is null ? (token, null) : Notes.Obstacle;
                return Outcome.Stuck;
            }

            uncountedWork += Work - workBefore;
            Source.Matcher.WastedUntil = token.HasText ? Source.Matcher.WastedUntil : wastedBefore;
            if (!Take(token))
            {
                return Outcome.Accepted;
            }
        }
    }

    /// <summary>The terminals that the stack could take now. It follows every reading.</summary>
    public List<int> Fitting(int skip)
    {
        return [.. Enumerable.Range(0, table.Tokens.Count).Where(Fits)];

        bool Fits(int terminal) => Probe.Follow(terminal, skip) is { Fits: true } fit
            && (!fit.Forks || General.Takes(terminal, skip, ForReadings));
    }

    private bool AcceptsQuickly(int limit)
    {
        if (quick is null || log.Top > quickUpTo || source?.IsPlainFrom(Cursor) == false)
        {
            return false;
        }

        var accepts = quick.Run(limit);
        quickUpTo = quick.Wasted > QuickLoop.MostWasted ? Math.Max(log.Top - quick.Wasted, 0) + QuickLoop.MostWasted : int.MaxValue;
        return accepts;
    }

    /// <summary>False if the token is the end.</summary>
    private bool Take(Token token)
    {
        var action = log.ReduceBefore(token.Terminal);
        if (action == EngineTable.Accept)
        {
            return false;
        }

        if (!token.HasText && token.Start - token.End > QuickScanner.LongGap)
        {
            Source.Matcher.WastedUntil = Math.Max(Source.Matcher.WastedUntil, token.Start);
        }

        log.Shift(token, action);
        editStep = token.After.EditStep;
        return true;
    }

    private Outcome RunGenerally()
    {
        var (before, outcome) = (log.TokenCount, General.Run(Cursor, int.MaxValue, ForReadings));
        if (outcome == Outcome.Stuck)
        {
            Notes.Obstacle = (General.Obstacle, [.. Enumerable.Range(0, table.Tokens.Count).Where(General.WouldTake)]);
        }

        editStep = General.Commit(outcome == Outcome.TooAmbiguous ? null : NoteAmbiguity).EditStep;
        Notes.Forked.Add((before, outcome == Outcome.Paused ? log.TokenCount : log.TokenCount + 1));
        return outcome;

        void NoteAmbiguity(int start, int end, string message) => Notes.Ambiguities.Add(new(text.ErrorSpan(start, end), message));
    }

    private Outcome TryGenerally(int limit, StepBudget budget)
    {
        var outcome = General.Run(Cursor, limit, budget);
        editStep = General.Commit(ambiguous: null).EditStep;
        return outcome;
    }
}
