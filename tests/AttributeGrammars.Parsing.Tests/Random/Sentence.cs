using System.Globalization;

namespace AttributeGrammars.Parsing.Tests;

/// <summary>A random derivation: its tokens, and the trace that its tree must give.</summary>
internal sealed class Sentence
{
    private const int MostNodes = 60;

    private readonly RandomGrammar grammar;
    private readonly Seeded random;
    private readonly List<string> trace = [];
    private int leaves;

    private Sentence(RandomGrammar grammar, Seeded random) => (this.grammar, this.random) = (grammar, random);

    public List<string> Tokens { get; } = [];

    public string Trace => $"{leaves} {string.Join(' ', trace)}";

    private int Position => Tokens.Sum(token => token.Length + 1);

    /// <summary>Null if the derivation grew too large.</summary>
    public static Sentence? Of(RandomGrammar grammar, Seeded random) =>
        new Sentence(grammar, random) is var sentence && sentence.Derive(0, 0) ? sentence : null;

    public static string TextOf(IEnumerable<string> tokens) => string.Concat(tokens.Select(token => token + " "));

    /// <summary>The tokens with one inserted, deleted or replaced, or now and then as they are.</summary>
    public static List<string> Mutant(List<string> tokens, Seeded random)
    {
        var at = random.Below(tokens.Count + 1);
        var inserted = random.Many(0, 1, () => random.Pick("a", "b", "c", "(", ")", ",", ";", "+", "<", "7", "§"));
        return [.. tokens.Take(at), .. inserted, .. tokens.Skip(at + random.Below(2))];
    }

    private bool Derive(int symbol, int depth)
    {
        var alternative = random.Pick(grammar.Alternatives.FindAll(a => a.Symbol == symbol));
        var (index, start, before) = (trace.Count, Position, leaves);
        Dictionary<string, string> values = [];
        trace.Add("");
        if (trace.Count > MostNodes || !alternative.Parts.TrueForAll(part => Derive(part, depth, values)))
        {
            return false;
        }

        leaves += alternative.Parameters.Any(use => use.Part is Child) ? 0 : 1;
        var shown = string.Concat(alternative.Parameters.Select(use => use.Part is Value value ? $",{values.GetValueOrDefault(value.Name)}" : ""));
        trace[index] = $"{alternative.Name}({depth},{before}{shown})@{start}+{Math.Max(Position - 1 - start, 0)}";
        return true;
    }

    private bool Derive(Part part, int depth, Dictionary<string, string> values) => part switch
    {
        Word word => Add(word.Text),
        Value value => Add(values[value.Name] = value.IsNumber ? random.Below(1000).ToString(CultureInfo.InvariantCulture) : random.Pick("<", ">")),
        Child child => Derive(child.Symbol, child.Deepens ? depth + 1 : depth),
        Maybe maybe => random.OneIn(2) || maybe.Body.TrueForAll(inner => Derive(inner, depth, values)),
        Several list => Enumerable.Range(0, random.Below(3) + (list.AtLeastOnce ? 1 : 0)).All(i =>
            Add(i > 0 ? list.Separator : null) && Derive(list.Item.Symbol, list.Item.Deepens ? depth + 1 + i : depth) && Add(list.Terminator)),
        _ => false,
    };

    private bool Add(string? token)
    {
        Tokens.AddRange(token is null ? [] : [token]);
        return true;
    }
}
