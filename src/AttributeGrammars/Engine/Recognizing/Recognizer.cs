namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Reads a text into the log, by the cheapest of three means that will do for each token:
/// the quick loop, a scan that asks the stack, or the general parser.
/// </summary>
internal sealed class Recognizer
{
    private readonly EngineTable table;
    private readonly ParsedText text;
    private readonly QuickLoop? quick;
    private GeneralParser? general;
    private int editStep;

    /// <summary>Above this height of the stack, the quick loop could waste many reductions on each token.</summary>
    private int quickUpTo = int.MaxValue;

    public Recognizer(EngineTable table, ParseLog log, ParsedText text, QuickLoop? quick)
    {
        (this.table, Log, this.text, this.quick) = (table, log, text, quick);
        Source = new TokenSource(table, text);
        Probe = new StackProbe(table, log);
    }

    public ParseLog Log { get; }

    public TokenSource Source { get; }

    public StackProbe Probe { get; }

    public Cursor Cursor => new(Log.Position, Log.Layout, editStep);

    private GeneralParser General => general ??= new GeneralParser(table, Log, Source, text.Text);

    /// <summary>Makes an edit apply when the parser gets to it, from where the log now stands.</summary>
    public void Plan(Edit edit)
    {
        (Source.Edit, editStep) = (edit, 0);
        Probe.Forget();
    }

    /// <summary>Reads on until the text is accepted, a token doesn't fit, or an index is reached.</summary>
    /// <param name="limit">That index.</param>
    /// <param name="budget">For the general parser.</param>
    /// <param name="notes">Null in a trial.</param>
    public Outcome Run(int limit, StepBudget budget, ParseNotes? notes)
    {
        while (true)
        {
            if (AcceptsQuickly(limit))
            {
                return Outcome.Accepted;
            }

            if (Log.Position >= limit)
            {
                return Outcome.Paused;
            }

            Log.ReduceAhead();
            Probe.MetFork = false;
            var token = Source.Next(Cursor, Probe);
            var fits = token.Terminal >= 0 && Probe.Accepts(token.Terminal, token.Skip);
            if (Probe.MetFork || token.Name != 0)
            {
                if (RunGenerally(limit, budget, notes) is not Outcome.Paused and var outcome)
                {
                    return outcome;
                }
            }
            else if (!fits)
            {
                notes?.Obstacle = (token, null);
                return Outcome.Stuck;
            }
            else if (!Take(token))
            {
                return Outcome.Accepted;
            }
        }
    }

    /// <summary>The terminals that the stack could take now. It follows every reading.</summary>
    public List<int> Fitting(int skip, StepBudget budget)
    {
        return [.. Enumerable.Range(0, table.Tokens.Count).Where(Fits)];

        bool Fits(int terminal) => Probe.Follow(terminal, skip) is { Fits: true } fit
            && (!fit.Forks || General.Takes(terminal, skip, budget));
    }

    private bool AcceptsQuickly(int limit)
    {
        if (quick is null || Log.Top > quickUpTo || !Source.IsPlainFrom(Cursor))
        {
            return false;
        }

        var accepts = quick.Run(limit);
        quickUpTo = quick.Wasted > QuickLoop.MostWasted ? Math.Max(Log.Top - quick.Wasted, 0) + QuickLoop.MostWasted : int.MaxValue;
        return accepts;
    }

    /// <summary>False if the token is the end.</summary>
    private bool Take(Token token)
    {
        var action = table.ActionOf(Log.State, token.Terminal);
        for (; action < EngineTable.Accept; action = table.ActionOf(Log.State, token.Terminal))
        {
            Log.Reduce(table.Rules[~action]);
        }

        if (action == EngineTable.Accept)
        {
            return false;
        }

        if (!token.HasText && token.Start - token.End > QuickScanner.LongGap)
        {
            Source.Matcher.WastedUntil = Math.Max(Source.Matcher.WastedUntil, token.Start);
        }

        Log.Shift(token, action);
        editStep = token.After.EditStep;
        return true;
    }

    private Outcome RunGenerally(int limit, StepBudget budget, ParseNotes? notes)
    {
        var (before, outcome) = (Log.TokenCount, General.Run(Cursor, limit, budget));
        if (outcome == Outcome.Stuck)
        {
            notes?.Obstacle = (General.Obstacle, [.. Enumerable.Range(0, table.Tokens.Count).Where(General.WouldTake)]);
        }

        editStep = General.Commit(notes is null || outcome == Outcome.TooAmbiguous ? null : NoteAmbiguity).EditStep;
        notes?.Forked.Add((before, outcome == Outcome.Paused ? Log.TokenCount : Log.TokenCount + 1));
        return outcome;

        void NoteAmbiguity(int start, int end, string message) => notes.Ambiguities.Add(new(text.Span(start, end), message));
    }
}
