namespace AttributeGrammars.Formatting;

/// <summary>What the source has at a word.</summary>
/// <param name="Comments">Those between the word before and this one.</param>
/// <param name="Token">Its token. For a word that only the printer has, one that stands where the last item does.</param>
/// <param name="EndsNode">Whether it is the last word of a node that has others.</param>
internal readonly record struct WordOrigin(SourceItem[] Comments, SourceItem Token, bool EndsNode);
