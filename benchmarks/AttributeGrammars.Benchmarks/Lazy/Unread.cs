namespace Benchmarks.Lazy.Unread;

[Production]
internal sealed partial class Plain(Plain? left, Plain? right)
{
    [Synthesized] public partial int Size { get; }

    private void Semantics(Rules r) => r.Define(Size, () => 1 + (left?.Size ?? 0) + (right?.Size ?? 0));
}

/// <summary>The same node with one more attribute, which nobody reads.</summary>
[Production]
internal sealed partial class WithText(WithText? left, WithText? right)
{
    [Synthesized] public partial int Size { get; }

    [Synthesized(Compute = ComputeMode.OnFirstRead)] public partial string Text { get; }

    private void Semantics(Rules r)
    {
        r.Define(Size, () => 1 + (left?.Size ?? 0) + (right?.Size ?? 0));
        r.Define(Text, () => $"({left?.Text} {Size} {right?.Text})");
    }
}
