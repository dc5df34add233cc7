namespace AttributeGrammars.CompilerServices;

/// <summary>Reads a text into the log. At each error it reports it, finds a repair, and goes on.</summary>
internal sealed class Repairer(EngineTable table, ParseLog log, ParsedText source)
{
    private const string TooAmbiguous =
        "The text is too ambiguous from here on: it has more readings than the parser can follow. Add brackets, or split it.";

    private readonly Recognizer recognizer = new(table, log, source);
    private readonly StepBudget forRepairs = new(perCharacter: 40, most: 2_000_000);

    public Recognizer Recognizer => recognizer;

    /// <summary>All but the ambiguities.</summary>
    public List<SyntaxError> Errors { get; } = [];

    public List<SyntaxError> Ambiguities => Notes.Ambiguities;

    /// <summary>The indices at which the scanner went on after a repair, ascending.</summary>
    public List<int> Resumptions { get; } = [];

    /// <summary>Whether <see cref="Save"/> would hold all that matters: a token with text has been read since any repair.</summary>
    public bool CanSave => log.TokenCount > 0 && log.Tokens[log.TokenCount - 1].Start >= 0 && log.Position > EditedUpTo
        && log.Position >= recognizer.Source.Matcher.WastedUntil;

    private ParseNotes Notes => recognizer.Notes;

    private int EditedUpTo => Resumptions.Count > 0 ? Resumptions[^1] : -1;

    public Checkpoint Save() =>
        new(log.SaveStack(), log.Layout, forRepairs.SavingsAt(log.Position), recognizer.ForReadings.SavingsAt(log.Position));

    /// <summary>Comes before anything is read.</summary>
    public void Restore(Checkpoint checkpoint, int position)
    {
        log.Restore(checkpoint.States, checkpoint.Layout, position);
        forRepairs.Restore(checkpoint.ForRepairs, position);
        recognizer.ForReadings.Restore(checkpoint.ForReadings, position);
    }

    /// <summary>Reads on until a token ends at or after an index, and says so. False when the log has the whole text.</summary>
    public bool PausesAt(int limit)
    {
        var outcome = recognizer.Run(limit);
        while (outcome == Outcome.Stuck && ReportAndRepair() && !log.LacksSteps)
        {
            outcome = recognizer.Run(limit);
        }

        if (outcome == Outcome.Paused)
        {
            return true;
        }

        if (outcome == Outcome.TooAmbiguous)
        {
            var start = recognizer.Source.AnyWithText(new Cursor(log.PositionAfter(Notes.Forked[^1].From), default)).Start;
            Errors.Add(new SyntaxError(source.ErrorSpan(start, log.Position), TooAmbiguous));
        }

        if (outcome != Outcome.Accepted && table.Recovers)
        {
            Resumptions.Add(source.TextLength);
            new Completion(table, log).Run();
        }

        return false;
    }

    /// <summary>False if the parser can go on nowhere in the rest of the text.</summary>
    private bool ReportAndRepair()
    {
        forRepairs.Reach(log.Position);
        recognizer.ForReadings.Reach(log.Position);
        var (trials, (token, fitting)) = (new Trials(table, recognizer, forRepairs), Notes.Obstacle);
        if (!forRepairs.IsSpent)
        {
            fitting ??= recognizer.Fitting(token.Skip);
            Errors.Add(new ErrorDescriber(table, recognizer, source).Describe(token, fitting));
            trials.Pay(table.Tokens.Count);
        }

        var drops = new PartDrops(table, recognizer, trials, forRepairs);
        var repair = new TokenEdits(table, recognizer, trials, forRepairs).Find(Notes, EditedUpTo) switch
        {
            null => drops.Find(),
            { IsDoubtful: true } edit => drops.Beating(edit) ?? edit,
            var edit => edit,
        };
        trials.Seek(repair?.Tokens ?? trials.TokensAtError);
        Notes.GoBackTo(log);
        if (repair is not null)
        {
            recognizer.Plan(repair.Edit);
            Resumptions.Add(repair.Edit.Resume.Position);
        }

        return repair is not null;
    }
}
