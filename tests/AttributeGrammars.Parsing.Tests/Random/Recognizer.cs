namespace AttributeGrammars.Parsing.Tests;

/// <summary>Decides whether a grammar derives some tokens, by brute force: where can each nonterminal end, from each position?</summary>
internal sealed class Recognizer(RandomGrammar grammar, List<string> tokens)
{
    private readonly HashSet<(int Symbol, int From, int To)> derived = [];

    public bool Accepts()
    {
        for (var from = tokens.Count; from >= 0; from--)
        {
            for (var known = -1; known != derived.Count;)
            {
                known = derived.Count;
                grammar.Alternatives.ForEach(a => derived.UnionWith(Ends(a.Parts, [from]).Select(to => (a.Symbol, from, to))));
            }
        }

        return derived.Contains((0, 0, tokens.Count));
    }

    private HashSet<int> Ends(IEnumerable<Part> parts, HashSet<int> starts) => parts.Aggregate(starts, (from, part) => part switch
    {
        Word word => Matching(from, token => token == word.Text),
        Value value => Matching(from, token => value.IsNumber ? char.IsDigit(token[0]) : token is "<" or ">"),
        Child child => [.. from.SelectMany(i => Enumerable.Range(i, tokens.Count - i + 1).Where(to => derived.Contains((child.Symbol, i, to))))],
        Maybe maybe => [.. from, .. Ends(maybe.Body, from)],
        _ => Repeated((Several)part, from),
    });

    private HashSet<int> Repeated(Several list, HashSet<int> from)
    {
        Part[] item = list.Terminator is null ? [list.Item] : [list.Item, new Word(list.Terminator)];
        var ends = Ends(item, from);
        for (var known = -1; known != ends.Count;)
        {
            known = ends.Count;
            ends.UnionWith(Ends(list.Separator is null ? item : [new Word(list.Separator), .. item], ends));
        }

        return list.AtLeastOnce ? ends : [.. from, .. ends];
    }

    private HashSet<int> Matching(HashSet<int> from, Func<string, bool> matches) => [.. from.Where(i => i < tokens.Count && matches(tokens[i])).Select(i => i + 1)];
}
