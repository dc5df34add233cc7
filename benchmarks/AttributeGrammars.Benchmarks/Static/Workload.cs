namespace Benchmarks.Static;

/// <summary>One grammar, evaluated in four ways on trees of the same shape. Each way computes and stores every attribute.</summary>
internal abstract class Workload
{
    public Forms Prepare(int nodes)
    {
        var built = Build(nodes);
        var forms = built with { Memoized = MemoizedAnew };
        long[] checksums = [forms.ByHand(), forms.Generated(), forms.Visitor(), forms.Memoized()];
        return checksums.Distinct().Count() == 1 ? forms : throw new InvalidOperationException("The evaluators disagree.");

        long MemoizedAnew()
        {
            Memo.ForgetAll();
            return built.Memoized();
        }
    }

    protected abstract Forms Build(int nodes);
}

/// <summary>Each evaluates its tree anew and gives a checksum.</summary>
/// <param name="ByHand">Passes written by hand as virtual methods.</param>
/// <param name="Visitor">Passes that keep attributes in dictionaries keyed by node.</param>
/// <param name="Memoized">Properties that compute at their first read, with links to parents.</param>
internal sealed record Forms(Func<long> ByHand, Func<long> Generated, Func<long> Visitor, Func<long> Memoized);
