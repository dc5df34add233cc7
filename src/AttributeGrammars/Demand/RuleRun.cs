namespace AttributeGrammars.CompilerServices;

/// <summary>One run of an instance's rule under the solver.</summary>
/// <param name="estimate">What it computes.</param>
/// <param name="number">Greater in later runs.</param>
internal sealed class RuleRun(Estimate estimate, long number)
{
    public Estimate Estimate => estimate;

    public long Number => number;

    /// <summary>Whether its value has been given up or replaced.</summary>
    public bool IsOver { get; set; }

    /// <summary>If an exception has undone it, the run that the exception went to. That one depends on all that this one read.</summary>
    public RuleRun? Catcher { get; set; }

    /// <summary>The cycle with no fixed point that it lies on. It can then give no value, even if its rule catches the exception.</summary>
    public CyclePath? Cycle { get; set; }

    /// <summary>Whether it has linked a computed child.</summary>
    public bool HasExpanded { get; set; }

    /// <summary>The run that is outdated when a value changes which this one has read.</summary>
    public RuleRun Dependant
    {
        get
        {
            var last = this;
            while (last.Catcher is not null)
            {
                last = last.Catcher;
            }

            Catcher = last == this ? null : last;
            return last;
        }
    }

    public bool Counts => !Dependant.IsOver;
}
