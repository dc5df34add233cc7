namespace AttributeGrammars.Printing;

/// <summary>
/// Where not to count on a contextual scanner's looking only for the <see cref="Followers"/> of a token.
/// It looks for more if productions of unrelated symbols start alike and are expected together.
/// </summary>
internal enum Caution
{
    /// <summary>Nowhere, for a text that is parsed back.</summary>
    None,

    /// <summary>Where a token could run on into what follows. At worst, that costs a space.</summary>
    AfterTokens,

    /// <summary>Also where a token could start with the space before it.</summary>
    Everywhere,
}
