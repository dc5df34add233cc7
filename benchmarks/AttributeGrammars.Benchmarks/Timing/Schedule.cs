namespace Benchmarks.Timing;

/// <summary>How long to warm up and to measure. Each phase goes on until it has had both its rounds and its seconds.</summary>
internal sealed record Schedule(int Rounds, double Seconds = 0, int WarmUpRounds = 0, double WarmUpSeconds = 0)
{
    /// <summary>So many rounds, after half as many to warm up.</summary>
    public static Schedule Exactly(int rounds) => new(rounds, WarmUpRounds: (rounds + 1) / 2);
}
