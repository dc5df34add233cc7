namespace Benchmarks.OnDemand.Names.Generated;

[Production, Grammar(Evaluation = Evaluation.OnDemand)]
internal sealed partial class Root(Term body)
{
    [Synthesized] public partial long Value { get; }

    private void Semantics(Rules r)
    {
        r.Define(body.Lookup, (string name) => null);
        r.Define(Value, () => body.Value);
    }
}

[Nonterminal]
internal abstract partial class Term
{
    [Inherited(Copy = true)] public partial Let? Lookup(string name);

    [Synthesized] public partial long Value { get; }
}

[Production]
internal sealed partial class Let(string bound, Term definition, Term body) : Term
{
    public Term Definition => definition;

    private void Semantics(Rules r)
    {
        r.Define(body.Lookup, (string name) => name == bound ? this : Lookup(name));
        r.Define(Value, () => Definition.Value ^ body.Value);
    }
}

[Production]
internal sealed partial class Sum(Term left, Term right) : Term
{
    private void Semantics(Rules r) => r.Define(Value, () => left.Value + right.Value);
}

[Production]
internal sealed partial class Constant(int value) : Term
{
    private void Semantics(Rules r) => r.Define(Value, () => value);
}

[Production]
internal sealed partial class Use(string name) : Term
{
    [Synthesized] public partial Let? Declaration { get; }

    private void Semantics(Rules r)
    {
        r.Define(Declaration, () => Lookup(name));
        r.Define(Value, () => Declaration?.Definition.Value ?? 1);
    }
}
