using System.Collections.Immutable;
using Calculator;

namespace Benchmarks.Parsing;

/// <summary>The time and memory of parsing a text.</summary>
internal static class ParsingSuite
{
    private const int CharactersInATurn = 60_000;

    private static readonly int[] Sizes = [20, 5_000];
    private static readonly Schedule Schedule = new(Rounds: 300, WarmUpSeconds: 3);

    public static (string, Action<InterleavedTimer>)[] Tables =>
    [
        ("json", timer => Compare(timer, new JsonParsing())),
        ("expressions", timer => Compare(timer, new ExpressionParsing())),
        ("blocks", timer => Compare(timer, new BlockParsing())),
        ("translate", Translate),
        ("engine", Engine),
        ("python", PythonParsing.Print),
    ];

    private static void Compare(InterleavedTimer timer, Contest contest)
    {
        Header();
        foreach (var size in Sizes)
        {
            contest.Prepare(size);
            Rows(timer, contest.Text, contest.Parsers);
        }
    }

    /// <summary>Grammars without a conflict, read by the direct-coded parser and by the table-driven engine.</summary>
    private static void Engine(InterleavedTimer timer)
    {
        Header();
        OnEngine(new JsonParsing(), text => GeneralJson.Parse(text).Value, text => RecoveringJson.Parse(text).Value);
        OnEngine(new ExpressionParsing(), text => GeneralFormula.Parse(text).Value, text => RecoveringFormula.Parse(text).Value);

        void OnEngine(Contest contest, Func<string, object> general, Func<string, object> recovering)
        {
            foreach (var size in Sizes)
            {
                contest.Prepare(size);
                var text = contest.Text;
                (string, Func<object>)[] parsers =
                    [("Direct-coded", contest.Generated), ("Glr", () => general(text)), ("Contextual and Recover", () => recovering(text))];
                contest.Check(parsers);
                Rows(timer, text, parsers);
            }
        }
    }

    /// <summary>The calculator sample on 20,000 numbers, with a tree and without.</summary>
    private static void Translate(InterleavedTimer timer)
    {
        var text = string.Join(" + ", Enumerable.Range(0, 5_000).Select(i => $"({i} - 1) * 2 / 3"));
        ImmutableDictionary<string, double> variables = [];
        Header();
        Rows(timer, text, [("Parse and Evaluate", WithTree), ("Translate", () => Expression.Translate(text, variables).Value)]);

        double WithTree()
        {
            var tree = Expression.Parse(text);
            tree.Evaluate(variables);
            return tree.Value;
        }
    }

    private static void Header() => Table.Header("Characters", "Parser", "Time, µs", "Against the first", "Bytes");

    private static void Rows<T>(InterleavedTimer timer, string text, (string Name, Func<T> Parse)[] parsers)
    {
        var results = timer.Measure(Schedule, 1 + (CharactersInATurn / text.Length), parsers);
        foreach (var (name, _) in parsers)
        {
            var (cost, ratio) = (results[name], results.Ratio(name, parsers[0].Name));
            Table.Row($"{text.Length:N0}", name, $"{cost.Clock / 1e3:F1}", $"{ratio.Clock:F2}", $"{cost.Bytes:N0}");
        }
    }
}
