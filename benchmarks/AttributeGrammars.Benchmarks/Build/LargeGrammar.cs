using System.Globalization;
using System.Text;

namespace Benchmarks.Build;

/// <summary>
/// Writes a grammar the size of a compiler's static checks, a file for each nonterminal: at scale 1 it has 56 nonterminals,
/// 170 productions and about 3,800 rules. Attributes come in rounds, and each reads its own round or earlier ones, so there is no cycle.
/// </summary>
internal sealed class LargeGrammar
{
    private const int Rounds = 3;

    private readonly Random random = new(1);
    private readonly int[] widths;

    public LargeGrammar(int scale)
    {
        widths = [.. Enumerable.Range(0, 56 * scale).Select(_ => random.Next(4) == 0 ? random.Next(16, 29) : random.Next(4, 9))];
        Productions = 170 * scale;
        Files = [.. widths.Select((_, symbol) => File(symbol))];
    }

    public int Productions { get; }

    public IReadOnlyList<string> Files { get; }

    private static string Name(char kind, int number) => string.Create(CultureInfo.InvariantCulture, $"{kind}{number}");

    private string File(int symbol)
    {
        var text = new StringBuilder($"using AttributeGrammars;\n\nnamespace Large;\n\n[Nonterminal]\npublic abstract partial record {Name('N', symbol)}\n{{\n");
        for (var i = 0; i < widths[symbol]; i++)
        {
            text.Append("    [Inherited] public partial int " + Name('I', i) + " { get; }\n    [Synthesized] public partial int " + Name('S', i) + " { get; }\n");
        }

        text.Append("}\n");
        for (var production = symbol; production < Productions; production += widths.Length)
        {
            // The first production of each is a leaf, and the second leads to the next nonterminal.
            List<int> children = production == symbol ? [] : [(symbol + 1) % widths.Length, .. Enumerable.Range(0, random.Next(4)).Select(_ => (symbol + random.Next(56)) % widths.Length)];
            text.Append(Production(production, symbol, children));
        }

        return text.ToString();
    }

    private string Production(int number, int symbol, List<int> children)
    {
        string Value(int round, int childrenBefore)
        {
            List<string> readable =
            [
                .. Enumerable.Range(0, widths[symbol]).Where(i => i % Rounds <= round).Select(i => Name('I', i)),
                .. children.SelectMany((child, at) => Enumerable.Range(0, widths[child])
                    .Where(i => i % Rounds < round || (i % Rounds == round && at < childrenBefore)).Select(i => $"{Name('C', at)}.{Name('S', i)}")),
            ];
            return string.Join(" + ", Enumerable.Range(0, random.Next(4) == 0 ? 3 : 1).Select(_ => readable[random.Next(readable.Count)]).Append("1"));
        }

        List<string> rules =
        [
            .. children.SelectMany((child, at) => Enumerable.Range(0, widths[child]).Select(i => $"r.Define({Name('C', at)}.{Name('I', i)}, () => {Value(i % Rounds, at)});")),
            .. Enumerable.Range(0, widths[symbol]).Select(i => $"r.Define({Name('S', i)}, () => {Value(i % Rounds, children.Count)});"),
        ];
        return $$"""

            [Production]
            public sealed partial record {{Name('P', number)}}({{string.Join(", ", children.Select((child, at) => $"{Name('N', child)} {Name('C', at)}"))}}) : {{Name('N', symbol)}}
            {
                void Semantics(Rules r)
                {
                    {{string.Join("\n        ", rules)}}
                }
            }

            """;
    }
}
