namespace AttributeGrammars.CompilerServices;

/// <summary>What the engine knows of a parser's state besides its actions.</summary>
/// <param name="Number">Its place in the generated tables.</param>
/// <param name="Context">The number of what to scan for in it.</param>
/// <param name="BeginsPart">Whether a list item or an optional part can begin in it.</param>
/// <param name="Kernel">The rules that are being read, and how far.</param>
internal sealed record EngineState(int Number, int Context, bool BeginsPart, RuleItem[] Kernel)
{
    /// <summary>The rule that it reduces by whatever comes next, if any.</summary>
    public EngineRule? OnlyRule { get; set; }

    /// <summary>By terminal, the rules to reduce by besides the one action.</summary>
    public Dictionary<int, int[]>? Forks { get; set; }

    /// <summary>What its rules skip before which terminal, unless that is what the grammar skips.</summary>
    public HashSet<(int Skip, int Terminal)>? OwnGaps { get; set; }
}

/// <summary>The patterns that can come next in some states, and the kinds of text that can be skipped before them.</summary>
internal sealed class ScanContext(TokenTable tokens, int[] terminals)
{
    /// <summary>One for each kind of skipped text.</summary>
    public ScanMode[] Modes => field ??= [.. terminals.Where(IsSkip).Select(skip => tokens.ModeOf(terminals.Where(IsPattern), skip))];

    /// <summary>Whether it looks for a pattern that only some contexts do, since it would take nearly any text.</summary>
    public bool HasFreeText { get; } = tokens.IsContextual && Array.Exists(terminals, each => tokens.Is(each, TokenTraits.FreeText));

    /// <summary>Whether <see cref="TokenTable.WithoutContext"/> looks for all that it does, and skips the same.</summary>
    public bool IsGeneral => !HasFreeText && Array.TrueForAll(terminals, each => IsPattern(each) || each == tokens.GrammarSkip);

    private bool IsSkip(int terminal) => terminal >= tokens.Count;

    private bool IsPattern(int terminal) => terminal < tokens.Count;
}
