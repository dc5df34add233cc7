namespace AttributeGrammars.Generator.CSharp;

/// <summary>
/// Spells the members that reading names. They start with three underscores, and an evaluator's with two and a letter, so the two
/// can't clash. One underscore joins the words of a name, and two end the words that say where it was declared.
/// </summary>
internal static class RuleNames
{
    private const string Start = "___";

    /// <summary>The method of a rule or of a local function, such as <c>___Left_Scope</c> or <c>___Expr__Type</c>.</summary>
    /// <param name="qualifier">What sets its rules method apart from the others in the type and its bases. It may be empty.</param>
    public static string Function(IReadOnlyList<string> qualifier, params IEnumerable<string> words) =>
        qualifier.Count == 0 ? Start + Join(words) : $"{Start}{Join(qualifier)}__{Join(words)}";

    /// <summary>The property through which derived types read a member. No function's name ends in an underscore.</summary>
    public static string Accessor(IEnumerable<string> owner, string member) => $"{Start}{Join(owner.Append(member))}_";

    /// <summary>A word's own underscores are escaped, so that they can't be taken for those between words.</summary>
    private static string Join(IEnumerable<string> words) => string.Join("_", words.Select(word => word.Replace("_", "_0")));
}
