namespace AttributeGrammars.Printing;

/// <summary>A token that the scanner should find, and what else it looks for there.</summary>
/// <param name="Token">The token's terminal.</param>
/// <param name="Skip">What is skipped before it.</param>
/// <param name="Possible">The terminals that can follow the token before, if that is known and scanning is contextual.</param>
internal readonly record struct Sought(int Token, int Skip, HashSet<int>? Possible = null);
