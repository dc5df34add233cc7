using Formulas;

namespace Shorthands;

// New syntax that forwards: each production says what it means in the host's terms, and gets every attribute from that,
// also those of aspects that it has never met. Its operands are [Terminal], since they are evaluated only in that meaning.
[Production("Left '-' Right", Precedence = 1)]
public sealed partial record Subtract([Terminal] Expr Left, [Terminal] Expr Right) : Expr
{
    [Synthesized(Forward = true)] public partial Expr Meaning { get; }

    void Semantics(Rules r) => r.Define(Meaning, () => new Add(Left, new Multiply(new Number(-1), Right)));
}

[Production("'square' '(' Operand ')'")]
public sealed partial record Square([Terminal] Expr Operand) : Expr
{
    // No text can spell this name, so it hides none of the user's.
    private const string Once = "$";

    [Synthesized(Forward = true)] public partial Expr Meaning { get; }

    void Semantics(Rules r) => r.Define(Meaning, () => new Let(Once, Operand, new Multiply(new Use(Once), new Use(Once))));
}
