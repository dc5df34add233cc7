namespace AttributeGrammars.CompilerServices;

/// <summary>What the engine knows of a parser's state besides its actions.</summary>
/// <param name="Context">What to scan for in it.</param>
/// <param name="BeginsPart">Whether a list item or an optional part can begin in it.</param>
/// <param name="Kernel">The rules that are being read, and how far.</param>
internal sealed record EngineState(ScanContext Context, bool BeginsPart, RuleItem[] Kernel);

/// <summary>The patterns that can come next in some states, and the kinds of text that can be skipped before them.</summary>
internal sealed class ScanContext(TokenTable tokens, int[] terminals)
{
    /// <summary>One for each kind of skipped text.</summary>
    public ScanMode[] Modes => field ??= [.. terminals.Where(IsSkip).Select(skip => tokens.ModeOf(terminals.Where(IsPattern), skip))];

    private bool IsSkip(int terminal) => terminal >= tokens.Count;

    private bool IsPattern(int terminal) => terminal < tokens.Count;
}
