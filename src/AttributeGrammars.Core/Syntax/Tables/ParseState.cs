namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>A state of the stack machine that both kinds of parser run on. State 0 is the start.</summary>
/// <param name="kernel">The rules that are being read, and how far.</param>
internal sealed class ParseState(IReadOnlyList<Item> kernel)
{
    public IReadOnlyList<Item> Kernel => kernel;

    /// <summary>By symbol, the state after it: shifts and gotos.</summary>
    public SortedDictionary<int, int> Moves { get; } = [];

    /// <summary>By terminal, the rule that is complete when it comes next.</summary>
    public SortedDictionary<int, BnfRule> Reductions { get; } = [];

    /// <summary>The operators that may not come next, because they don't associate.</summary>
    public SortedSet<int> Forbidden { get; } = [];

    /// <summary>
    /// The reduction to make on any terminal not mentioned. It changes neither the language nor the token at which an error shows.
    /// </summary>
    public BnfRule? Default => Reductions.Values
        .Where(rule => rule.Role != RuleRole.Accept)
        .GroupBy(rule => rule)
        .OrderByDescending(group => group.Count())
        .FirstOrDefault()?.Key;
}
