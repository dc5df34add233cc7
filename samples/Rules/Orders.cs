namespace RuleEngine;

/// <summary>A table of made-up orders.</summary>
public static class Orders
{
    private static readonly string[] Countries = ["BR", "DE", "FR", "IN", "JP", "US"];

    public static Schema Schema { get; } =
        new(("country", Kind.Text), ("price", Kind.Number), ("quantity", Kind.Number), ("express", Kind.Truth));

    /// <summary>The same rows each time.</summary>
    public static object[][] Make(int count)
    {
        var random = new Random(1);
        object[] Row() => [Countries[random.Next(Countries.Length)], random.Next(400) / 4.0, 1.0 + random.Next(10), random.Next(5) == 0];
        return [.. Enumerable.Range(0, count).Select(_ => Row())];
    }
}
