namespace Benchmarks.Static.Types;

// A type checker: a chain through lists of statements, copies down expressions, and a collection of errors.
[Production]
internal sealed partial class Module(Statement[] body)
{
    [Collected] public partial IReadOnlyList<string> Errors { get; }

    private void Semantics(Rules r) => r.Chain(body, statement => statement.Scope, first: () => null, next: previous => previous.ScopeAfter);
}

[Nonterminal]
internal abstract partial class Statement
{
    [Inherited(Chain = nameof(ScopeAfter))] public partial Scope? Scope { get; }

    [Synthesized] public partial Scope? ScopeAfter { get; }
}

[Production]
internal sealed partial class Let(int name, Expr value) : Statement
{
    private void Semantics(Rules r) => r.Define(ScopeAfter, () => new Scope(name, value.Sort, Scope));
}

[Production]
internal sealed partial class When(Expr condition, Statement[] body) : Statement
{
    private void Semantics(Rules r)
    {
        r.Define(ScopeAfter, () => Scope);
        r.Contribute((Module m) => m.Errors, () => "condition", when: () => condition.Sort != Sort.Truth);
    }
}

[Nonterminal]
internal abstract partial class Expr
{
    [Inherited(Copy = true)] public partial Scope? Scope { get; }

    [Synthesized] public partial Sort Sort { get; }
}

[Production]
internal sealed partial class Literal(Sort written) : Expr
{
    private void Semantics(Rules r) => r.Define(Sort, () => written);
}

[Production]
internal sealed partial class Use(int name) : Expr
{
    private void Semantics(Rules r)
    {
        r.Define(Sort, () => Scope.Find(Scope, name));
        r.Contribute((Module m) => m.Errors, () => "undeclared", when: () => Sort == Sort.Unknown);
    }
}

[Production]
internal sealed partial class Binary(Expr left, Expr right) : Expr
{
    private void Semantics(Rules r)
    {
        r.Define(Sort, () => left.Sort);
        r.Contribute((Module m) => m.Errors, () => "operands", when: () => left.Sort != right.Sort);
    }
}

[Production]
internal sealed partial class Call(Expr[] arguments) : Expr
{
    private void Semantics(Rules r) => r.Define(Sort, () => arguments[^1].Sort);
}
