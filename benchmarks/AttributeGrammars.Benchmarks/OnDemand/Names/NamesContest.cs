namespace Benchmarks.OnDemand.Names;

/// <summary>Name binding by a remembered lookup, and values read through the references that it gives.</summary>
internal sealed class NamesContest : Contest
{
    private static readonly string[] Names = [.. Enumerable.Range(0, 12).Select(number => $"name{number}")];

    public override Func<long> BuildGenerated(int nodes)
    {
        var root = new Generated.Root(new Builder<Generated.Term>(
            static value => new Generated.Constant(value),
            static name => new Generated.Use(name),
            static (left, right) => new Generated.Sum(left, right),
            static (name, definition, body) => new Generated.Let(name, definition, body)).Grow(nodes / 2));
        return () => root.Value;
    }

    public override Func<long> BuildByHand(int nodes)
    {
        var root = new Builder<ByHand.Term>(
            static value => new ByHand.Constant(value),
            static name => new ByHand.Use(name),
            static (left, right) => new ByHand.Sum(left, right),
            static (name, definition, body) => new ByHand.Let(name, definition, body)).Grow(nodes / 2);
        return () =>
        {
            root.Link(null);
            return root.Value;
        };
    }

    public override Func<long> BuildLinked(int nodes)
    {
        var root = new Builder<ByHand.Term>(
            static value => new ByHand.Constant(value),
            static name => new ByHand.Use(name),
            static (left, right) => new ByHand.Sum(left, right).Adopting(),
            static (name, definition, body) => new ByHand.Let(name, definition, body).Adopting()).Grow(nodes / 2);
        return () => root.Value;
    }

    private sealed class Builder<T>(Func<int, T> constant, Func<string, T> use, Func<T, T, T> sum, Func<string, T, T, T> let)
    {
        private readonly Random random = new(1);

        public T Grow(int leaves)
        {
            var name = Names[random.Next(Names.Length)];
            if (leaves == 1)
            {
                return random.Next(2) == 0 ? use(name) : constant(random.Next(100));
            }

            var onLeft = random.Next(1, leaves);
            return random.Next(2) == 0 ? let(name, Grow(onLeft), Grow(leaves - onLeft)) : sum(Grow(onLeft), Grow(leaves - onLeft));
        }
    }
}
