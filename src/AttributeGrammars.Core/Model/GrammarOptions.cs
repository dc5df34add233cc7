namespace AttributeGrammars.Core.Model;

/// <summary>What <c>[Grammar]</c> says about evaluation. Null where it says nothing.</summary>
internal sealed record GrammarOptions
{
    public GrammarKind? Require { get; init; }

    public bool? OnDemand { get; init; }

    public bool? Parallel { get; init; }

    public bool? Incremental { get; init; }

    public bool? Extensible { get; init; }

    public bool? Trace { get; init; }

    public bool? Json { get; init; }

    /// <summary>Whether it sets <see cref="Json"/> in a project that references ASP.NET Core MVC.</summary>
    public bool SeesModelValidation { get; init; }

    public int? MaxExpansionDepth { get; init; }

    public int? MaxExpansionNodes { get; init; }

    public int? MaxCallDepth { get; init; }

    public int? MaxIterations { get; init; }
}

/// <summary>Mirrors the library's <c>GrammarClass</c>, which the compiler's process doesn't load.</summary>
internal enum GrammarKind
{
    SAttributed,
    LAttributed,
    MultiPass,
    AlternatingPass,
    Ordered,
    ExtendedOrdered,
    AbsolutelyNonCircular,
    BoundedLookahead,
    NonCircular,
}
