namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>A state of the stack machine that both kinds of parser run on. State 0 is the start.</summary>
/// <param name="kernel">The rules that are being read, and how far.</param>
internal sealed class ParseState(IReadOnlyList<Item> kernel)
{
    public IReadOnlyList<Item> Kernel => kernel;

    public ActionRow Own { get; init; } = new();

    /// <summary>More actions, which other states have too.</summary>
    public ActionRow? Shared { get; set; }

    /// <summary>By terminal, the reduction that wins over a shared shift. Null for an operator that doesn't associate.</summary>
    public Dictionary<int, BnfRule?> Overrides { get; } = [];

    /// <summary>The reductions that a GLR parser tries besides the state's one action on a terminal.</summary>
    public HashSet<Fork> Forks { get; } = [];

    /// <summary>
    /// The reduction to make on any terminal not mentioned. It changes neither the language nor the token at which an error shows.
    /// </summary>
    public BnfRule? Default => Own.Reductions
        .Where(reduction => reduction.Rule.Role != RuleRole.Accept && !reduction.Lookaheads.IsEmpty)
        .OrderByDescending(reduction => reduction.Lookaheads.Count)
        .FirstOrDefault()?.Rule;

    /// <summary>Whether the terminal can come next in some text that leads here.</summary>
    public bool Expects(int terminal) =>
        new[] { Own, Shared }.Any(row => row?.Has(terminal) == true) || Forks.Any(fork => fork.Terminal == terminal);
}

/// <summary>What a parser does on some symbols.</summary>
internal sealed class ActionRow
{
    /// <summary>By symbol, the state after it: shifts and gotos.</summary>
    public Dictionary<int, int> Moves { get; init; } = [];

    public List<Reduction> Reductions { get; } = [];

    public bool Has(int terminal) => Moves.ContainsKey(terminal) || Reductions.Exists(each => each.Lookaheads.Contains(terminal));
}

/// <param name="Terminal">What comes next.</param>
/// <param name="Rule">The rule to reduce by.</param>
/// <param name="IsLastResort">Whether a reading that does so loses to one that doesn't, whatever their preferences.</param>
internal sealed record Fork(int Terminal, BnfRule Rule, bool IsLastResort);

/// <summary>A rule that is complete when one of some terminals comes next.</summary>
internal sealed record Reduction(BnfRule Rule, TerminalSet Lookaheads);
