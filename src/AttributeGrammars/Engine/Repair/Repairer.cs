namespace AttributeGrammars.CompilerServices;

/// <summary>Reads a whole text into the log. At each error it reports it, finds a repair, and goes on.</summary>
internal sealed class Repairer(EngineTable table, ParseLog log, ParsedText source)
{
    private const string TooAmbiguous =
        "The text is too ambiguous from here on: it has more readings than the parser can follow. Add brackets, or split it.";

    private readonly Recognizer recognizer = new(table, log, source);
    private readonly StepBudget forRepairs = new(initial: 2_000_000, perCharacter: 40, most: 2_000_000);

    public List<SyntaxError> Errors { get; } = [];

    /// <summary>The indices at which the scanner went on after a repair, ascending.</summary>
    public List<int> Resumptions { get; } = [];

    private ParseNotes Notes => recognizer.Notes;

    public void Run()
    {
        var outcome = recognizer.Run(int.MaxValue);
        while (outcome == Outcome.Stuck && ReportAndRepair())
        {
            outcome = recognizer.Run(int.MaxValue);
        }

        if (outcome == Outcome.TooAmbiguous)
        {
            var start = recognizer.Source.AnyWithText(new Cursor(log.PositionAfter(Notes.Forked[^1].From), default)).Start;
            Errors.Add(new SyntaxError(source.Span(start, log.Position), TooAmbiguous));
        }

        if (outcome != Outcome.Accepted && table.Recovers)
        {
            Resumptions.Add(source.Text.Length);
            new Completion(table, log).Run();
        }

        Errors.AddRange(Notes.Ambiguities);
    }

    /// <summary>False if the parser can go on nowhere in the rest of the text.</summary>
    private bool ReportAndRepair()
    {
        forRepairs.Reach(log.Position);
        var (trials, (token, fitting)) = (new Trials(recognizer, forRepairs), Notes.Obstacle);
        if (!forRepairs.IsSpent)
        {
            fitting ??= recognizer.Fitting(token.Skip);
            Errors.Add(new ErrorDescriber(table, recognizer, source).Describe(token, fitting));
            trials.Pay(table.Tokens.Count);
        }

        var editedUpTo = Resumptions.Count > 0 ? Resumptions[^1] : -1;
        var drops = new PartDrops(table, recognizer, trials, forRepairs);
        var repair = new TokenEdits(table, recognizer, trials, forRepairs).Find(Notes, editedUpTo) switch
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
