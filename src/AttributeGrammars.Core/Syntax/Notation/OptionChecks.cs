using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Notation;

/// <summary>Checks what a grammar's options and properties ask of its parser.</summary>
internal static class OptionChecks
{
    public static IEnumerable<Finding> Of(WrittenGrammar grammar) => OfTopDown(grammar).Concat(OfLocations(grammar));

    private static IEnumerable<Finding> OfTopDown(WrittenGrammar grammar)
    {
        List<string> options = [.. grammar.Source.EngineOptions];
        options.AddRange(grammar.Source.Incremental ? [nameof(SyntaxGrammar.Incremental)] : []);
        if (grammar.Source.TopDown && options.Count > 0)
        {
            yield return new Finding(
                Problem.ConflictingOptions,
                Place.OfType(grammar.Source.Start),
                $"{grammar.Symbols.First().Name} asks for ParserKind.LL1, which doesn't work with {Wording.Series(options, "or")}. "
                + "Use ParserKind.Lalr1, which is the default.");
        }
    }

    /// <summary>A nonterminal may name a token that only some of its productions have.</summary>
    private static IEnumerable<Finding> OfLocations(WrittenGrammar grammar) =>
        from production in grammar.Productions
        from owner in grammar.SelfAndBases(production.Type)
        from location in owner.Syntax.Filled
        where location.Token is not null
        group production.Type by (Owner: owner.Id, Location: location) into users
        let location = users.Key.Location
        where !grammar.Source.Types.Any(type => grammar.SelfAndBases(type).Any(level => level.Id == users.Key.Owner)
            && type.TokenOf(location) is not null)
        select new Finding(
            Problem.MalformedAttribute,
            Place.OfMember(users.Key.Owner, location.Name),
            $"The parser can't fill {location.Name}, because {Wording.Quote(location.Token!)} is no parameter of {users.First().Name} "
            + "that holds one [Token]. Name one, or give the child a [Location] of its own.");
}
