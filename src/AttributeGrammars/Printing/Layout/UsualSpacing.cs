using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Printing;

/// <summary>Where most languages have no space. It is for the gaps that no mark speaks of.</summary>
internal sealed class UsualSpacing(PrintLexicon lexicon)
{
    public bool IsTight(Word before, Word after) => (LiteralOf(before), LiteralOf(after)) switch
    {
        (_, "," or ";" or ")" or "]") or ("(" or "[", _) or ("{", "}") => true,
        (_, ".") when !IsKeyword(before) || before.Node != after.GapOwner => true,
        (".", _) when before.Node == after.GapOwner => true,
        (_, ":") => !after.Node!.Production.IsConditional,
        (_, "(" or "[") when OpensArguments(before, after) => true,
        _ => after.GapOwner is { } owner
            && ((owner.Production.IsPrefix && IsSignOf(owner, before)) || (owner.Production.IsPostfix && IsSignOf(owner, after))),
    };

    private static bool IsSignOf(PlacedNode owner, Word word) => word.Node == owner
        && word.Text is not ("," or ";" or ":" or "=" or "|" or "->" or "=>")
        && word.Text.All(c => char.IsSymbol(c) || (char.IsPunctuation(c) && c is not ('"' or '\'' or '_')));

    private string? LiteralOf(Word word) => lexicon.IsPattern(word.Terminal) ? null : word.Text;

    private bool IsKeyword(Word word) => lexicon.Is(word.Terminal, TokenTraits.Keyword);

    /// <summary>Whether a bracket belongs to a call or an index, and doesn't start an operand.</summary>
    private bool OpensArguments(Word before, Word bracket)
    {
        var last = before.Text[^1];
        var endsOperand = last is ')' or ']' || (lexicon.IsPattern(before.Terminal) && (char.IsLetterOrDigit(last) || last == '_'));
        if (bracket.Node == bracket.GapOwner)
        {
            return endsOperand || before.Node != bracket.Node;
        }

        var production = bracket.Node!.Production;
        var isGroup = production.IsBracket && production.StandsFor(production.Written[0].Symbol);
        return endsOperand && !isGroup && !before.Node!.Production.StandsFor(production.Symbols[0]);
    }
}
