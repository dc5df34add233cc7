namespace AttributeGrammars.Parsing.Tests;

/// <summary>A textbook Earley recognizer for a random grammar, with the best readings of what it accepts.</summary>
internal sealed class Earley
{
    public const string End = "the end of the text";

    private readonly List<Rule> rules = [];
    private readonly List<string> tokens;
    private readonly List<HashSet<Item>> sets = [];
    private readonly Dictionary<(string, int, int), (int Prefer, int Count)> best = [];
    private int helpers;

    /// <param name="grammar">The grammar.</param>
    /// <param name="preferences">By the name of a production.</param>
    /// <param name="text">The tokens.</param>
    public Earley(RandomGrammar grammar, Func<string, int> preferences, List<string> text)
    {
        tokens = text.ConvertAll(token => char.IsDigit(token[0]) ? "number" : $"'{token}'");
        rules.Add(new("start", ["N0", End], 0));
        grammar.Alternatives.ForEach(each => rules.Add(new($"N{each.Symbol}", Symbols(each.Parts), preferences(each.Name))));
        for (HashSet<Item> set = [new(rules[0], 0, 0)]; set.Count > 0;)
        {
            sets.Add(set);
            Close();
            var next = sets.Count <= tokens.Count ? tokens[sets.Count - 1] : null;
            set = [.. set.Where(item => next is not null && item.Next == next).Select(item => item with { Dot = item.Dot + 1 })];
        }
    }

    /// <summary>How many of the tokens begin some text of the grammar.</summary>
    public int Viable => sets.Count - 1;

    /// <summary>The terminals that can follow those.</summary>
    public List<string> Expected =>
        [.. sets[^1].Select(item => item.Next).OfType<string>().Where(symbol => !rules.Exists(rule => rule.Left == symbol)).Distinct().Order()];

    public bool Accepts => Viable == tokens.Count && Expected.Contains(End);

    /// <summary>The highest sum of preferences of a reading, and whether several have it.</summary>
    public (int Prefer, bool IsTie) Best => BestOf("N0", 0, tokens.Count) is var (prefer, count) ? (prefer, count > 1) : default;

    private string[] Symbols(IEnumerable<Part> parts) => [.. parts.Select(Symbol)];

    private string Symbol(Part part) => part switch
    {
        Word word => $"'{word.Text}'",
        Value value => value.IsNumber ? "number" : Helper(_ => [["'<'"], ["'>'"]]),
        Child child => $"N{child.Symbol}",
        Maybe maybe => Helper(_ => [[], Symbols(maybe.Body)]),
        Several { AtLeastOnce: false } list => Helper(_ => [[], [Symbol(list with { AtLeastOnce = true })]]),
        Several list => Helper(self => [ItemOf(list), [self, .. Words(list.Separator), .. ItemOf(list)]]),
        _ => throw new ArgumentException(part.ToString()),
    };

    private static string[] Words(string? word) => word is null ? [] : [$"'{word}'"];

    private string[] ItemOf(Several list) => [Symbol(list.Item), .. Words(list.Terminator)];

    private string Helper(Func<string, string[][]> alternatives)
    {
        var name = $"H{helpers++}";
        rules.AddRange([.. alternatives(name).Select(right => new Rule(name, right, 0))]);
        return name;
    }

    private void Close()
    {
        var (set, here) = (sets[^1], sets.Count - 1);
        for (var known = 0; known != set.Count;)
        {
            known = set.Count;
            foreach (var item in set.ToList())
            {
                var completed = sets[item.From].Where(waiting => item.Next is null && waiting.Next == item.Rule.Left).ToList();
                set.UnionWith(completed.Select(waiting => waiting with { Dot = waiting.Dot + 1 }));
                set.UnionWith(rules.Where(rule => rule.Left == item.Next).Select(rule => new Item(rule, 0, here)));
            }
        }
    }

    private (int Prefer, int Count) BestOf(string symbol, int from, int to)
    {
        if (!best.TryGetValue((symbol, from, to), out var known))
        {
            var complete = sets[to].Where(item => item.Rule.Left == symbol && item.From == from && item.Next is null).ToList();
            best[(symbol, from, to)] = known = complete.Count == 0 ? (0, 1) : Highest(complete.Select(item => BestOf(item, to)));
        }

        return known;
    }

    /// <summary>The best readings of the symbols before an item's dot.</summary>
    private (int Prefer, int Count) BestOf(Item item, int to)
    {
        if (item.Dot == 0)
        {
            return (item.Rule.Prefer, 1);
        }

        var (before, last) = (item with { Dot = item.Dot - 1 }, item.Rule.Right[item.Dot - 1]);
        return Highest(
            from middle in Enumerable.Range(item.From, to - item.From + 1)
            where sets[middle].Contains(before) && Derives(last, middle, to)
            let head = BestOf(before, middle)
            let tail = BestOf(last, middle, to)
            select (head.Prefer + tail.Prefer, head.Count * tail.Count));
    }

    private bool Derives(string symbol, int from, int to) =>
        (to == from + 1 && tokens[from] == symbol) || sets[to].Any(item => item.Rule.Left == symbol && item.From == from && item.Next is null);

    /// <summary>It counts up to two.</summary>
    private static (int Prefer, int Count) Highest(IEnumerable<(int Prefer, int Count)> readings) =>
        readings.GroupBy(reading => reading.Prefer).Select(same => (same.Key, Math.Min(2, same.Sum(reading => reading.Count)))).Max();

    /// <summary>Two productions that read alike are still two rules.</summary>
    private sealed class Rule(string left, string[] right, int prefer)
    {
        public string Left => left;

        public string[] Right => right;

        public int Prefer => prefer;
    }

    private sealed record Item(Rule Rule, int Dot, int From)
    {
        public string? Next => Dot < Rule.Right.Length ? Rule.Right[Dot] : null;
    }
}
