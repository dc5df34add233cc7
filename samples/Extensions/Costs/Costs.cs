using Formulas;

namespace Costs;

/// <summary>An analysis that the host doesn't have: how much work a formula is, and how many values it must keep at once.</summary>
[Aspect]
public static partial class Costing
{
    /// <summary>An addition counts as one, and a multiplication as four.</summary>
    [Synthesized] public static partial int Cost(this Expr node);

    /// <summary>How many names are bound around the node.</summary>
    [Inherited(Copy = true)] public static partial int Nesting(this Expr node);

    /// <summary>The nesting inside each binding.</summary>
    [Collected] public static partial IReadOnlyList<int> Bindings(this Formula formula);

    static void Semantics(Formula formula, Rules r) => r.Define(formula.Body.Nesting(), () => 0);

    static void Semantics(Add add, Rules r) => r.Define(add.Cost(), () => add.Left.Cost() + add.Right.Cost() + 1);

    static void Semantics(Multiply product, Rules r) => r.Define(product.Cost(), () => product.Left.Cost() + product.Right.Cost() + 4);

    static void Semantics(Group group, Rules r) => r.Define(group.Cost(), () => group.Inner.Cost());

    static void Semantics(Let let, Rules r)
    {
        r.Define(let.Cost(), () => let.Bound.Cost() + let.Body.Cost());
        r.Define(let.Body.Nesting(), () => let.Nesting() + 1);
        r.Contribute((Formula f) => f.Bindings(), () => let.Body.Nesting());
    }

    // For the leaves, and for any production of another extension that doesn't forward.
    static void Semantics(Expr other, Rules r) => r.Define(other.Cost(), () => 0);
}
