namespace Benchmarks.Changes.Grammars;

/// <summary>Each grammar without and with <c>Incremental</c>.</summary>
internal static class Rivals
{
    public static (string Name, TreeKind Plain, TreeKind Incremental)[] All { get; } =
    [
        (
            "Static, one visit",
            TreeKind.Of<OneVisit.Node, OneVisit.Root>(
                n => new OneVisit.Leaf(n), (a, b) => new OneVisit.Fork(a, b), top => new(top), root => root.Sum),
            TreeKind.Of<OneVisitIncremental.Node, OneVisitIncremental.Root>(
                n => new OneVisitIncremental.Leaf(n), (a, b) => new OneVisitIncremental.Fork(a, b), top => new(top), root => root.Sum)),
        (
            "Static, two visits",
            TreeKind.Of<Static.TwoVisits.Node, Static.TwoVisits.Root>(
                n => new Static.TwoVisits.Leaf(n), (a, b) => new Static.TwoVisits.Fork(a, b), top => new(top), root => root.Sum),
            TreeKind.Of<TwoVisitsIncremental.Node, TwoVisitsIncremental.Root>(
                n => new TwoVisitsIncremental.Leaf(n), (a, b) => new TwoVisitsIncremental.Fork(a, b), top => new(top), root => root.Sum)),
        (
            "On demand",
            TreeKind.Of<OnDemand.Node, OnDemand.Root>(
                n => new OnDemand.Leaf(n), (a, b) => new OnDemand.Fork(a, b), top => new(top), root => root.Sum),
            TreeKind.Of<OnDemandIncremental.Node, OnDemandIncremental.Root>(
                n => new OnDemandIncremental.Leaf(n), (a, b) => new OnDemandIncremental.Fork(a, b), top => new(top), root => root.Sum)),
    ];
}
