using System.Collections.Immutable;
using BenchmarkDotNet.Attributes;
using Calculator;

namespace ParsingBenchmarks;

/// <summary>The calculator sample on 20,000 numbers, with a tree and without.</summary>
[MemoryDiagnoser]
public class Translating
{
    private readonly string text = string.Join(" + ", Enumerable.Range(0, 5_000).Select(i => $"({i} - 1) * 2 / 3"));
    private readonly ImmutableDictionary<string, double> variables = [];

    [Benchmark(Baseline = true)]
    public double ParseAndEvaluate()
    {
        var tree = Expression.Parse(text);
        tree.Evaluate(variables);
        return tree.Value;
    }

    [Benchmark]
    public double Translate() => Expression.Translate(text, variables).Value;
}
