namespace Benchmarks.OnDemand.Uses;

[Production, Grammar(Evaluation = Evaluation.OnDemand)]
internal sealed partial class Unit(Declaration[] declarations, Use[] uses)
{
    [Synthesized] public partial long UseCount { get; }

    private void Semantics(Rules r)
    {
        r.DefineEach(uses, use => use.Target, i => declarations[uses[i].Number]);
        r.Define(UseCount, () => declarations.Sum(declaration => declaration.Uses.Count));
    }
}

[Production]
internal sealed partial class Declaration
{
    [Collected] public partial IReadOnlyList<Use> Uses { get; }
}

[Production]
internal sealed partial class Use(int number)
{
    public int Number => number;

    [Inherited] public partial Declaration Target { get; }

    private void Semantics(Rules r) => r.Contribute((Declaration d) => d.Uses, () => this, to: () => Target);
}
