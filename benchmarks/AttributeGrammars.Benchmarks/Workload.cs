using BenchmarkDotNet.Attributes;

namespace Benchmarks;

/// <summary>One grammar, evaluated in four ways on trees of the same shape. Each way computes and stores every attribute.</summary>
[MemoryDiagnoser]
public abstract class Workload
{
    private Forms forms = null!;

    [Params(2_000, 100_000, 1_000_000)]
    public int Nodes { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        forms = Build(Nodes);
        if (new[] { ByHand(), Generated(), Visitor(), Memoized() }.Distinct().Count() > 1)
        {
            throw new InvalidOperationException("The evaluators disagree.");
        }
    }

    /// <summary>Passes written by hand as virtual methods.</summary>
    [Benchmark(Baseline = true)]
    public long ByHand() => forms.ByHand();

    [Benchmark]
    public long Generated() => forms.Generated();

    /// <summary>Passes that keep attributes in dictionaries keyed by node.</summary>
    [Benchmark]
    public long Visitor() => forms.Visitor();

    /// <summary>Properties that compute at their first read, with links to parents.</summary>
    [Benchmark]
    public long Memoized()
    {
        Memo.ForgetAll();
        return forms.Memoized();
    }

    private protected abstract Forms Build(int nodes);
}

/// <summary>Each evaluates its tree anew and gives a checksum.</summary>
internal sealed record Forms(Func<long> ByHand, Func<long> Generated, Func<long> Visitor, Func<long> Memoized);
