using System.ComponentModel;
using AttributeGrammars.Printing;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// One start symbol's syntax, as the printer needs it. Generated code fills it once, and never changes it again.
/// Symbols are numbers, and the start symbol is 0. For generated code only.
/// </summary>
/// <param name="lexicon">The terminals.</param>
/// <param name="hooks">Makes the hooks for one call of the printer.</param>
/// <param name="goesByLines">Whether the grammar sets <c>Indentation</c>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PrintGrammar(PrintLexicon lexicon, Func<PrintHooks> hooks, bool goesByLines)
{
    private readonly List<PrintProduction> productions = [];
    private readonly Dictionary<Type, PrintProduction> byType = [];
    private PrintProduction[] brackets = [];

    internal PrintLexicon Lexicon => lexicon;

    internal bool GoesByLines => goesByLines;

    /// <summary>Lists a production.</summary>
    /// <param name="type">The type of its nodes.</param>
    /// <param name="symbols">The symbols that it can stand for, narrowest first.</param>
    /// <param name="skip">The terminal that is skipped between its parts.</param>
    /// <param name="syntax">
    /// Its syntax string with a space between any two parts, a terminal's number for a literal, <c>$</c> and its number for a
    /// parameter, and its terminal's number after <c>NEWLINE:</c>, <c>INDENT:</c> or <c>DEDENT:</c>.
    /// </param>
    public PrintProduction Add(Type type, int[] symbols, int skip, string syntax)
    {
        productions.Add(byType[type] = new(symbols, skip, syntax));
        return byType[type];
    }

    /// <summary>Says that all productions are listed.</summary>
    public PrintGrammar Complete()
    {
        productions.ForEach(production => production.ReadSyntax(lexicon));
        var sets = new FirstSets(productions);
        var positions = productions.SelectMany(production => Position.In(production, sets)).ToList();
        Misreadings.Note(productions, positions, sets);
        Followers.Note(lexicon.IsContextual ? positions : []);
        brackets = [.. productions.Where(production => production.IsBracket).OrderBy(Unusualness)];
        return this;
    }

    internal PrintHooks NewHooks() => hooks();

    /// <summary>Null if the parser never builds a node of just this type.</summary>
    internal PrintProduction? ProductionOf(object node) => byType.TryGetValue(node.GetType(), out var production) ? production : null;

    /// <summary>The bracket production that can hold a production, and stand in its place.</summary>
    internal PrintProduction? BracketAround(PrintProduction inner, Parameter place)
    {
        foreach (var bracket in brackets)
        {
            if (bracket.StandsFor(place.Symbol) && inner.StandsFor(bracket.Written[0].Symbol))
            {
                return bracket;
            }
        }

        return null;
    }

    /// <summary>Other pairs, such as those of <c>|x|</c> and <c>[x]</c>, more often mean something.</summary>
    private int Unusualness(PrintProduction bracket) =>
        lexicon.TextOf(bracket.Parts.OfType<Part.Literal>().First().Terminal).ToUpperInvariant() switch
        {
            "(" => 0,
            "{" or "BEGIN" => 1,
            _ => 2,
        };
}
