[Nonterminal, Grammar(Evaluation = Evaluation.OnDemand)]
public abstract partial record Expr
{
    [Inherited] public partial Expr? Target { get; }
    [Synthesized(Compute = ComputeMode.OnFirstRead)] public partial int Cost { get; }
    [Collected] public partial IReadOnlyList<int> Uses { get; }

    void Defaults(Rules r) => r.Define(Cost, () => 1);
}

[Production]
public sealed partial record Use : Expr
{
    void Semantics(Rules r)
    {
        r.Define(Cost, () => base.Cost + 1);
        r.Contribute((Expr e) => e.Uses, () => Cost, to: () => Target);
    }
}

[Production]
public sealed partial record Alias : Expr
{
    [Synthesized(Forward = true)] public partial Expr Meaning { get; }
    [Synthesized(HigherOrder = true)] public partial Expr[] Extras { get; }

    void Semantics(Rules r)
    {
        r.Define(Meaning, () => new Use());
        r.Define(Extras, () => [new Use()]);
        r.DefineEach(Extras, extra => extra.Target, () => this);
    }
}
