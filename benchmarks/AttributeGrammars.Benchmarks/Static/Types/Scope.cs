namespace Benchmarks.Static.Types;

internal enum Sort
{
    Unknown,
    Number,
    Truth,
}

internal sealed record Scope(int Name, Sort Sort, Scope? Outer)
{
    public static Sort Find(Scope? scope, int name)
    {
        while (scope is not null && scope.Name != name)
        {
            scope = scope.Outer;
        }

        return scope?.Sort ?? Sort.Unknown;
    }
}
