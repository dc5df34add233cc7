namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>The settings of a random grammar that change how it is evaluated, but not what it means.</summary>
internal sealed record Options(OptionSet Mix = OptionSet.None)
{
    /// <summary>What goes with every evaluator.</summary>
    private const OptionSet Free = OptionSet.Trace | OptionSet.Json | OptionSet.Limits | OptionSet.KeepsLittle | OptionSet.Derives;

    /// <summary>For the evaluators that follow no edits.</summary>
    public static IReadOnlyList<Options> Combinations { get; } =
        [.. Under(OptionSet.None), .. Under(OptionSet.Parallel), .. Under(OptionSet.OnDemand)];

    /// <summary>For grammars that are split between a host and an extension.</summary>
    public static IReadOnlyList<Options> Extended { get; } =
        [.. Under(OptionSet.Extensible), .. Under(OptionSet.Extensible | OptionSet.OnDemand)];

    public bool OnDemand => Mix.HasFlag(OptionSet.OnDemand);

    /// <summary>Otherwise a few plain attributes have <c>Keep = false</c>.</summary>
    public bool KeepsLittle => Mix.HasFlag(OptionSet.KeepsLittle);

    /// <summary>Half of a production's nodes are then of the derived one.</summary>
    public bool Derives => Mix.HasFlag(OptionSet.Derives);

    public bool Json => Mix.HasFlag(OptionSet.Json);

    /// <summary>The id of a node that is a class can then be set.</summary>
    public bool Incremental => Mix.HasFlag(OptionSet.Incremental);

    /// <summary>An option adds a way to evaluate a tree, and the plain way must still work.</summary>
    public IEnumerable<EvaluationCall> Calls =>
        from inParallel in Choices(OptionSet.Parallel)
        from isRecorded in Choices(OptionSet.Trace)
        select new EvaluationCall(inParallel ? "EvaluateInParallel" : "Evaluate", isRecorded);

    /// <summary>Every pair of the other settings, under one evaluator.</summary>
    public static List<Options> Under(OptionSet evaluator) =>
        OptionMixes.WithEveryPairOf(Free).ConvertAll(mix => new Options(evaluator | mix));

    private bool[] Choices(OptionSet setting) => Mix.HasFlag(setting) ? [false, true] : [false];
}

/// <summary>The method that evaluates a tree, and whether a trace runs meanwhile.</summary>
internal sealed record EvaluationCall(string Method, bool IsRecorded);
