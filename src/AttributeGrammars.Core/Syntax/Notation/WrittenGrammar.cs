using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Notation;

/// <summary>The productions that a start symbol's parser can reach, with their syntax strings read.</summary>
internal sealed class WrittenGrammar
{
    private readonly Dictionary<string, SyntaxType> types = [];
    private readonly Numbering<string> symbols = new();
    private readonly List<(SyntaxType Type, EquatableArray<Element> Elements)> productions = [];

    public WrittenGrammar(SyntaxGrammar source, List<Finding> findings)
    {
        Source = source;
        foreach (var type in source.Types)
        {
            types[type.Id] = type;
        }

        var writtenBelow = source.Types.Where(type => type.Syntax.Text is not null)
            .SelectMany(type => SelfAndBases(type).Select(above => (above.Id, Type: type))).ToLookup(pair => pair.Id, pair => pair.Type);
        if (!writtenBelow.Contains(source.Start))
        {
            findings.Add(new Finding(Problem.MissingSyntax, Place.OfType(source.Start), NoSyntax(types[source.Start].Name)));
        }

        HashSet<string> seen = [];
        symbols.Of(source.Start);
        for (var symbol = 0; symbol < symbols.Count; symbol++)
        {
            foreach (var production in writtenBelow[symbols[symbol]].Where(type => seen.Add(type.Id)))
            {
                Add(production, writtenBelow.Contains, findings);
            }
        }
    }

    public SyntaxGrammar Source { get; }

    /// <summary>The start symbol, then each type that a syntax string names a child of.</summary>
    public IEnumerable<SyntaxType> Symbols => symbols.Items.Select(id => types[id]);

    public IReadOnlyList<(SyntaxType Type, EquatableArray<Element> Elements)> Productions => productions;

    /// <summary>Whether the direct-coded parser can't read the grammar.</summary>
    public bool NeedsEngine => Source.EngineOptions.Any()
        || productions.Exists(each => each.Type.Syntax.Skip is not null || FilledIn(each.Type).Any(property => property.IsTrivia));

    /// <summary>The properties that the parser fills in a production, those of its bases too.</summary>
    public IEnumerable<FilledProperty> FilledIn(SyntaxType production) =>
        SelfAndBases(production).SelectMany(level => level.Syntax.Filled).GroupBy(property => property.Name).Select(same => same.First());

    /// <summary>The token that names a production's nodes in an editor: the first that has a location, else its only one.</summary>
    public Member? NameOf(SyntaxType production)
    {
        var located = FilledIn(production).Where(property => property.Token is not null).Select(production.TokenOf).ToList();
        var tokens = production.Parameters.Where(parameter => parameter is { Token: not null, Given.IsList: false }).ToList();
        return tokens.Find(located.Contains) ?? (tokens is [var only] ? only : null);
    }

    public static Place PlaceOf(SyntaxType production, Element element) =>
        new(PlaceKind.SyntaxString, production.Id, "", element.Start, element.Length);

    /// <summary>Whether the only text of a symbol is the empty one.</summary>
    public bool ReadsNoToken(string symbol)
    {
        HashSet<string> met = [symbol];
        for (var pending = new Stack<string>(met); pending.Count > 0;)
        {
            var next = pending.Pop();
            var own = productions.Where(production => SelfAndBases(production.Type).Any(type => type.Id == next));
            foreach (var element in own.SelectMany(production => Element.Flatten(production.Elements)))
            {
                if (element is Element.Literal or Element.Line or Element.Reference { Parameter.Token: not null })
                {
                    return false;
                }

                if (element is Element.Reference { Parameter.Given.Node: { } child } && met.Add(child))
                {
                    pending.Push(child);
                }
            }
        }

        return true;
    }

    public IEnumerable<SyntaxType> SelfAndBases(SyntaxType type)
    {
        for (SyntaxType? next = type; next is not null; next = next.Base is { } id && types.TryGetValue(id, out var above) ? above : null)
        {
            yield return next;
        }
    }

    private static string NoSyntax(string name) =>
        $"The parser can't read {name}, because none of its productions has a syntax string. "
        + "Give one to at least one, as in [Production(\"'(' Inner ')'\")].";

    /// <summary>The parser of an imported start symbol is only checked, and builds nothing.</summary>
    private bool CanBuild(SyntaxType production) => types[Source.Start].IsImported || production switch
    {
        { IsImported: true } => production.Syntax.HasPublicConstructor,
        { Syntax.PrivateTo: { } owner } => $"{Source.Start}.".StartsWith($"{owner}.", StringComparison.Ordinal),
        _ => true,
    };

    private void Add(SyntaxType production, Func<string, bool> isWritten, List<Finding> findings)
    {
        if (!CanBuild(production))
        {
            findings.Add(new Finding(
                Problem.MissingSyntax,
                Place.OfType(production.Id),
                $"The parser, which is part of {types[Source.Start].Name}, can't call the constructor of {production.Name}. "
                + $"Make the type and its constructor {(production.IsImported ? "public" : "internal or public")}."));
        }

        try
        {
            productions.Add((production, SyntaxString.Parse(production, Source.Indentation)));
        }
        catch (NotationException mistake)
        {
            findings.Add(mistake.At(new Place(PlaceKind.SyntaxString, production.Id), Problem.MalformedSyntax));
            return;
        }

        foreach (var element in Element.Flatten(productions[^1].Elements))
        {
            if (element is not Element.Reference { Parameter.Given.Node: { } child })
            {
                continue;
            }

            if (isWritten(child))
            {
                symbols.Of(child);
            }
            else
            {
                var name = types.TryGetValue(child, out var type) ? type.Name : child;
                findings.Add(new Finding(Problem.MissingSyntax, PlaceOf(production, element), NoSyntax(name)));
            }
        }
    }
}
