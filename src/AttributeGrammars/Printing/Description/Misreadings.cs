using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Printing;

/// <summary>
/// Finds the places where the parser chooses between ending a production and going on, and notes its choice on the parts and
/// parameters there. A tree that needs the other choice needs brackets. The rules are those of the generator's LALR(1) table:
/// an optional part goes to the nearest production, and otherwise the two productions' precedences decide,
/// unless that would leave a list or a longer production unparsable.
/// </summary>
internal sealed class Misreadings
{
    private readonly FirstSets sets;
    private readonly ILookup<PrintProduction, Position> places;
    private readonly ILookup<int, PrintProduction> productionsOf;

    private Misreadings(List<PrintProduction> productions, List<Position> positions, FirstSets sets)
    {
        this.sets = sets;
        places = positions.Where(position => position.IsChild).ToLookup(place => place.Production);
        productionsOf = productions
            .SelectMany(production => production.Symbols, (production, symbol) => (Symbol: symbol, Production: production))
            .ToLookup(pair => pair.Symbol, pair => pair.Production);
    }

    private enum Decision
    {
        Unclear,
        GoOn,
        End,
        Neither,
    }

    public static void Note(List<PrintProduction> productions, List<Position> positions, FirstSets sets)
    {
        var misreadings = new Misreadings(productions, positions, sets);
        productions.ForEach(production => misreadings.NoteOpenEnds(production.Parts, production));
        foreach (var ofSymbol in misreadings.places.SelectMany(own => own).GroupBy(place => place.Child.Symbol))
        {
            if (ofSymbol.Any(place => place.Production.Precedence is not null))
            {
                misreadings.NoteOperators(ofSymbol.Key, [.. ofSymbol]);
            }
        }
    }

    private static Decision Decide(PrintProduction ending, PrintProduction rival) => (ending.Precedence, rival.Precedence) switch
    {
        (null, _) or (_, null) => Decision.Unclear,
        ({ } left, { } right) when left.Level != right.Level => left.Level > right.Level ? Decision.End : Decision.GoOn,
        ({ } left, { } right) when left.Associativity != right.Associativity => Decision.Unclear,
        ({ Associativity: Associativity.Left }, _) => Decision.End,
        ({ Associativity: Associativity.Right }, _) => Decision.GoOn,
        _ => Decision.Neither,
    };

    private static bool CannotEnd(PrintProduction ending, PrintProduction rival) =>
        Decide(ending, rival) is Decision.GoOn or Decision.Neither;

    private static bool CannotGoOn(PrintProduction ending, PrintProduction rival) =>
        Decide(ending, rival) is Decision.End or Decision.Neither;

    private void NoteOpenEnds(IEnumerable<Part> parts, PrintProduction production)
    {
        foreach (var part in parts)
        {
            if (part is Part.Optional optional)
            {
                sets.AddFirst(optional.Body, optional.StartedBy);
                NoteOpenEnds(optional.Body, production);
            }
            else if (part is Part.Choice choice)
            {
                NoteOpenEnds(choice.Alternatives.SelectMany(alternative => alternative), production);
            }
            else if (part is Part.Repetition list)
            {
                NoteOpenEnds(list.Body, production);
                if (production.Precedence is not null)
                {
                    sets.AddFirst(list, list.StartedBy);
                    sets.AddFirst([.. list.Separator, .. list.Body], list.ExtendedBy);
                }
            }
        }
    }

    /// <param name="symbol">What the parser has just read when it has to choose.</param>
    /// <param name="ofSymbol">All the children that are of that symbol.</param>
    private void NoteOperators(int symbol, List<Position> ofSymbol)
    {
        var (atLeftEdge, atRightEdge) = (AtEdge(symbol, place => place.MayStart), AtEdge(symbol, place => place.MayEnd));
        var operators = ofSymbol.FindAll(place => place.MayStart && atLeftEdge.Contains(place.Production));
        foreach (var readTogether in ofSymbol.GroupBy(place => (place.Production.Symbols[0], place.Part.Opening)))
        {
            foreach (var ending in readTogether.Where(place => place.Production.Precedence is not null))
            {
                if (ending.MayEnd || ending.Child.IsList)
                {
                    var winners = operators.Where(rival => CannotEnd(ending.Production, rival.Production));
                    ending.Child.ExtendedBy.UnionWith(winners.SelectMany(rival => rival.Next));
                }

                if (!ending.MayEnd)
                {
                    continue;
                }

                var longer = readTogether.Where(place => place.Production != ending.Production && place.Production.Precedence is not null);
                ending.Child.ExtendedBy.UnionWith(longer.SelectMany(rival => rival.Next));

                // Unless the production can be an operator's left operand, the parser has nothing to choose.
                var losers = operators.Select(rival => rival.Production)
                    .Where(rival => atRightEdge.Contains(ending.Production) && CannotGoOn(ending.Production, rival)).ToList();
                foreach (var place in readTogether)
                {
                    place.Child.EndsBefore.UnionWith(losers);
                }
            }
        }
    }

    /// <summary>The productions whose text can start, or end, where that of a symbol does.</summary>
    private HashSet<PrintProduction> AtEdge(int symbol, Func<Position, bool> isAtEdge)
    {
        HashSet<PrintProduction> found = [];
        HashSet<int> seen = [symbol];
        for (var pending = new Stack<int>(seen); pending.Count > 0;)
        {
            var children = productionsOf[pending.Pop()].Where(found.Add).SelectMany(production => places[production]).Where(isAtEdge);
            foreach (var next in children.Select(place => place.Child.Symbol).Where(seen.Add))
            {
                pending.Push(next);
            }
        }

        return found;
    }
}
