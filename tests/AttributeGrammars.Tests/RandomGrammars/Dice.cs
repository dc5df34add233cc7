using CsCheck;

namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>Seeded choices.</summary>
internal sealed class Dice(int seed)
{
    private readonly PCG random = new(1, (ulong)seed * 0x9E3779B97F4A7C15);

    public int Between(int least, int most) => Gen.Int[least, most].Generate(random, null, out _);

    public bool Chance(int percent) => Between(0, 99) < percent;

    public T Pick<T>(params IEnumerable<T> items)
    {
        List<T> all = [.. items];
        return all[Between(0, all.Count - 1)];
    }

    public List<T> Shuffle<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => random.Next())];
}
