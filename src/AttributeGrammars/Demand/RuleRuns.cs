namespace AttributeGrammars.CompilerServices;

/// <summary>The solver's records of runs. Those that no longer count are reused, since a long iteration has any number.</summary>
internal sealed class RuleRuns
{
    private readonly Arena<RuleRun> records = new();
    private int firstFree;

    public long LastNumber { get; private set; }

    /// <summary>The record of a run that hasn't been released.</summary>
    public ref RuleRun this[RunId run] => ref records[run.Place];

    public RunId Begin(int estimate, RunId outer)
    {
        var run = new RuleRun { Number = ++LastNumber, Estimate = estimate, Outer = outer.Place };
        if (firstFree == 0)
        {
            return new(run.Number, records.Add(run));
        }

        var place = firstFree;
        (firstFree, records[place]) = (records[place].Outer, run);
        return new(run.Number, place);
    }

    /// <summary>The run that a running one began in.</summary>
    public RunId OuterOf(RunId run) => this[run].Outer is var place and not 0 ? new(records[place].Number, place) : default;

    public bool IsOver(RunId run) => IsReleased(run) || this[run].IsOver;

    /// <summary>Gives up the value of a run, if there is one.</summary>
    public void End(RunId run)
    {
        if (run.Exists && !IsReleased(run))
        {
            this[run].IsOver = true;
        }
    }

    /// <summary>Frees the record of a run that no longer counts.</summary>
    public void Release(RunId run) => (this[run], firstFree) = (new() { Outer = firstFree }, run.Place);

    /// <summary>The run that is outdated when a value changes which this one has read.</summary>
    public RunId DependantOf(RunId run)
    {
        var last = run;
        while (!IsReleased(last) && this[last].Catcher.Exists)
        {
            last = this[last].Catcher;
        }

        if (last != run)
        {
            this[run].Catcher = last;
        }

        return last;
    }

    public bool Counts(RunId run) => !IsOver(DependantOf(run));

    public void Restart()
    {
        records.Restart();
        firstFree = 0;
    }

    private bool IsReleased(RunId run) => this[run].Number != run.Number;
}
