namespace Benchmarks.OnDemand.Flow;

// Liveness along a flat list. The last statement of each loop jumps back to its first.
[Production, Grammar(Evaluation = Evaluation.OnDemand)]
internal sealed partial class Body(Statement[] statements, int loopLength)
{
    [Synthesized] public partial long Live { get; }

    private void Semantics(Rules r)
    {
        r.Define(Live, () => statements[0].LiveBefore);
        r.DefineEach(statements, statement => statement.LiveAfter, i =>
            ((i + 1) % loopLength == 0 ? statements[i + 1 - loopLength].LiveBefore : 0)
            | (i + 1 < statements.Length ? statements[i + 1].LiveBefore : 0));
    }
}

[Production]
internal sealed partial class Statement(int variable)
{
    [Inherited] public partial long LiveAfter { get; }

    [Synthesized] public partial long LiveBefore { get; }

    private void Semantics(Rules r)
    {
        r.Define(LiveBefore, () => LiveAfter | (1L << variable));
        r.Fixpoint(LiveBefore, bottom: () => 0L);
    }
}
