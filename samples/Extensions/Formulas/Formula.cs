using System.Collections.Immutable;

namespace Formulas;

/// <summary>The host: a language of sums, products and local names, which other assemblies may add to.</summary>
[Production("Body"), Grammar(Extensible = true)]
public partial record Formula(Expr Body)
{
    [Collected] public partial IReadOnlyList<string> Errors { get; }

    void Semantics(Rules r) => r.Define(Body.Scope, () => ImmutableDictionary<string, double>.Empty);
}

[Nonterminal]
public abstract partial record Expr
{
    [Inherited(Copy = true)] public partial ImmutableDictionary<string, double> Scope { get; }

    [Synthesized] public partial double Value { get; }

    [Location] public partial SourceSpan Span { get; }
}

[Production("Digits")]
public sealed partial record Number([Token(@"[0-9]+(\.[0-9]+)?")] double Digits) : Expr
{
    void Semantics(Rules r) => r.Define(Value, () => Digits);
}

[Production("Name")]
public sealed partial record Use([Token("[a-z]+")] string Name) : Expr
{
    void Semantics(Rules r)
    {
        r.Define(Value, () => Scope.GetValueOrDefault(Name));
        r.Contribute((Formula f) => f.Errors, () => $"{Span.Start + 1}: '{Name}' has no value.", when: () => !Scope.ContainsKey(Name));
    }
}

[Production("Left '+' Right", Precedence = 1)]
public sealed partial record Add(Expr Left, Expr Right) : Expr
{
    void Semantics(Rules r) => r.Define(Value, () => Left.Value + Right.Value);
}

[Production("Left '*' Right", Precedence = 2)]
public sealed partial record Multiply(Expr Left, Expr Right) : Expr
{
    void Semantics(Rules r) => r.Define(Value, () => Left.Value * Right.Value);
}

[Production("'(' Inner ')'")]
public sealed partial record Group(Expr Inner) : Expr
{
    void Semantics(Rules r) => r.Define(Value, () => Inner.Value);
}

[Production("'let' Name '=' Bound 'in' Body 'end'")]
public sealed partial record Let([Token("[a-z]+")] string Name, Expr Bound, Expr Body) : Expr
{
    void Semantics(Rules r)
    {
        r.Define(Body.Scope, () => Scope.SetItem(Name, Bound.Value));
        r.Define(Value, () => Body.Value);
    }
}
