namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>In a state, before a terminal, one rule could end or another go on, and the table has chosen.</summary>
/// <param name="State">The state. In an LL(1) table, whose choices hold in every context, it is 0.</param>
/// <param name="Terminal">What comes next.</param>
/// <param name="Complete">The rule that could end.</param>
/// <param name="Rival">A rule that could go on.</param>
/// <param name="Winner">The action that is kept.</param>
/// <param name="Ground">What decided.</param>
internal sealed record Settlement(int State, int Terminal, BnfRule Complete, BnfRule Rival, Winner Winner, Ground Ground)
{
    public bool DropsShift => Winner != Winner.GoingOn;

    public bool DropsReduction => Winner != Winner.Ending;

    /// <summary>Equal for the settlements between the same two productions, or parts of them.</summary>
    public (string, int, string, int, Ground) Cause => (Complete.Owner.Id, Complete.Left, Rival.Owner.Id, Rival.Left, Ground);
}

internal enum Winner
{
    GoingOn,
    Ending,

    /// <summary>The operator doesn't associate, so the terminal is an error.</summary>
    Neither,
}

internal enum Ground
{
    Precedence,

    /// <summary>A last optional part goes to the nearest production that can take it.</summary>
    NearestProduction,
}
