namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>The settings of a random grammar that change how it is evaluated, but not what it means.</summary>
/// <param name="KeepsLittle">Whether most attributes, of every kind, have <c>Keep = false</c>. Otherwise a few plain ones do.</param>
internal sealed record Options(bool OnDemand = false, bool Parallel = false, bool Trace = false, bool KeepsLittle = false)
{
    /// <summary>Whether each production has a derived one that adds nothing, of which half its nodes are.</summary>
    public bool Derives { get; init; }

    public bool Json { get; init; }

    /// <summary>The id of a node that is a class can then be set.</summary>
    public bool Incremental { get; init; }

    /// <summary>All that the product allows: on demand, there is no parallel evaluation.</summary>
    public static IReadOnlyList<Options> Combinations { get; } =
    [
        .. from onDemand in Choices(true)
           from parallel in Choices(!onDemand)
           from trace in Choices(true)
           from keepsLittle in Choices(true)
           select new Options(onDemand, parallel, trace, keepsLittle),
    ];

    /// <summary>The arguments of <c>[Grammar]</c>.</summary>
    public string Arguments => string.Join(", ", Settings.Where(setting => setting.IsOn).Select(setting => setting.Text));

    /// <summary>An option adds a way to evaluate a tree, and the plain way must still work.</summary>
    public IEnumerable<EvaluationCall> Calls =>
        from inParallel in Choices(Parallel)
        from isRecorded in Choices(Trace)
        select new EvaluationCall(inParallel ? "EvaluateInParallel" : "Evaluate", isRecorded);

    private (bool IsOn, string Text)[] Settings =>
        [(OnDemand, "Evaluation = Evaluation.OnDemand"), (Parallel, "Parallel = true"), (Trace, "Trace = true"), (Json, "Json = true"), (Incremental, "Incremental = true")];

    private static bool[] Choices(bool mayBeOn) => mayBeOn ? [false, true] : [false];
}

/// <summary>The method that evaluates a tree, and whether a trace runs meanwhile.</summary>
internal sealed record EvaluationCall(string Method, bool IsRecorded);
