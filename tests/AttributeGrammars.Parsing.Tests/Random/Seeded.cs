using CsCheck;

namespace AttributeGrammars.Parsing.Tests;

/// <summary>Random choices that are the same on every run.</summary>
internal sealed class Seeded(uint seed)
{
    private readonly PCG random = new(seed, 0x9E3779B97F4A7C15 * seed);

    /// <summary>A number of cases, multiplied by ATG_TEST_SCALE.</summary>
    public static int Scaled(int count) => count * TestScale.Factor;

    public int Below(int limit) => (int)random.Next((uint)limit);

    public bool OneIn(int chances) => Below(chances) == 0;

    public T Pick<T>(params IReadOnlyList<T> items) => items[Below(items.Count)];

    public List<T> Many<T>(int least, int most, Func<T> make) => [.. Enumerable.Range(0, least + Below(most - least + 1)).Select(_ => make())];
}
