using System.Runtime.InteropServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>One run of an instance's rule under the solver.</summary>
internal struct RuleRun
{
    /// <summary>Greater in later runs. Zero once the record is free.</summary>
    public long Number;

    /// <summary>The number of the <see cref="CompilerServices.Estimate"/> that it computes.</summary>
    public int Estimate;

    /// <summary>The place of the run that it began in, or of the next free record.</summary>
    public int Outer;

    /// <summary>If an exception has undone it, the run that the exception went to. That one depends on all that this one read.</summary>
    public RunId Catcher;

    /// <summary>Whether its value has been given up or replaced.</summary>
    public bool IsOver;

    /// <summary>Whether it has linked a computed child.</summary>
    public bool HasExpanded;

    /// <summary>The cycle with no fixed point that it lies on. It can then give no value, even if its rule catches the exception.</summary>
    public CyclePath? Cycle;
}

/// <summary>Names a run, also after its record has gone to another. The default names none.</summary>
[StructLayout(LayoutKind.Sequential, Pack = sizeof(int))]
internal readonly record struct RunId(long Number, int Place)
{
    public bool Exists => Number != 0;
}
