namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>The plain rules of a grammar, their FIRST and FOLLOW sets, and the parser's states.</summary>
internal sealed record ParseTable(Bnf Bnf, FirstFollow Sets, IReadOnlyList<ParseState> States, IReadOnlyList<Conflict> Conflicts)
{
    /// <summary>The LL(1) table, if that is the kind of parser.</summary>
    public PredictiveTable? Predictions { get; init; }

    /// <summary>Whether it goes against Precedence somewhere, to avoid a dead end. A table with markers might do so elsewhere.</summary>
    public bool OverturnsPrecedence { get; init; }
}
