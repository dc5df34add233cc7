namespace AttributeGrammars.CompilerServices;

/// <summary>An entry of the parser's stack.</summary>
/// <param name="State">The state after its symbol.</param>
/// <param name="Tokens">How many tokens had been shifted by the end of that symbol.</param>
internal record struct Frame(int State, int Tokens);

/// <param name="Terminal">Its complement, if the token was inserted.</param>
/// <param name="Start">Where its text begins, or -1 if it has none.</param>
/// <param name="End">Where the scanner went on.</param>
/// <param name="Covered">The frame that it overwrote.</param>
internal record struct LoggedToken(int Terminal, int Start, int End, Frame Covered = default);

/// <param name="Rule">The rule's number.</param>
/// <param name="Tokens">How many tokens were shifted before it.</param>
/// <param name="Covered">The frame that it overwrote.</param>
internal readonly record struct LoggedReduction(int Rule, int Tokens, Frame Covered);

/// <summary>A reduction, or without a rule a shift, and the state that it led to.</summary>
internal readonly record struct UndoneStep(int State, EngineRule? Rule, LoggedToken Token, Layout Layout);
