using BenchmarkDotNet.Attributes;

namespace ParsingBenchmarks;

/// <summary>Parsers that read the same text into the same tree.</summary>
[MemoryDiagnoser]
public abstract class Contest
{
    /// <summary>How many items the text has: records, terms or commands.</summary>
    [Params(20, 5_000)]
    public int Size { get; set; }

    public string Text { get; private set; } = "";

    /// <summary>The parsers by name, the baseline first.</summary>
    public virtual IReadOnlyList<(string Name, Func<object> Parse)> Parsers => [(nameof(ByHand), ByHand), (nameof(Generated), Generated), (nameof(Parlot), Parlot)];

    [GlobalSetup]
    public void Prepare()
    {
        Text = Write(new Random(1));
        var expected = Show(ByHand());
        foreach (var (name, _) in Parsers.Where(parser => Show(parser.Parse()) != expected))
        {
            throw new InvalidOperationException($"{name} builds another tree.");
        }
    }

    [Benchmark(Baseline = true)]
    public abstract object ByHand();

    [Benchmark]
    public abstract object Generated();

    [Benchmark]
    public abstract object Parlot();

    protected abstract string Write(Random random);

    /// <summary>Text that differs for different trees.</summary>
    protected abstract string Show(object tree);
}
