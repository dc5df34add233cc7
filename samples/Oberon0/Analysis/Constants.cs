namespace Oberon0;

// The values of constant integer expressions. Any other expression has none.
public partial record Expr
{
    [Inherited(Copy = true)] public partial bool MustBeConstant { get; }

    /// <summary>The result of this node's operation, which may not fit in an integer.</summary>
    [Synthesized] public partial long? Exact { get; }

    [Synthesized] public partial int? Value { get; }

    private void ConstantDefaults(Rules r)
    {
        r.Define(Exact, () => null);
        r.Define(Value, () => Exact is >= int.MinValue and <= int.MaxValue ? (int)Exact : null);
        r.Contribute((Module m) => m.Errors, () => Error("This constant doesn't fit in 32 bits."), when: () => MustBeConstant && Exact != Value);
    }
}

public partial record Block
{
    /// <summary>What the expressions below copy, unless they are in a <see cref="ConstantExpr"/>.</summary>
    [Synthesized] public partial bool MustBeConstant { get; }

    private void ConstantRules(Rules r) => r.Define(MustBeConstant, () => false);
}

public partial record ConstantExpr
{
    [Synthesized(Copy = true)] public partial int? Value { get; }

    private void ConstantRules(Rules r) => r.Define(Expr.MustBeConstant, () => true);
}

public partial record Signed
{
    private void ConstantRules(Rules r) => r.Define(Exact, () => Arithmetic.Fold(0, Sign, Operand.Value));
}

public partial record Sum
{
    private void ConstantRules(Rules r) => r.Define(Exact, () => Arithmetic.Fold(Left.Value, Operator, Right.Value));
}

public partial record Product
{
    private void ConstantRules(Rules r)
    {
        r.Define(Exact, () => Arithmetic.Fold(Left.Value, Operator, Right.Value));
        r.Contribute((Module m) => m.Errors, () => Right.Error("Division by zero."),
            when: () => MustBeConstant && Operator is "DIV" or "MOD" && Right.Value == 0);
    }
}

public partial record Number
{
    private void ConstantRules(Rules r) => r.Define(Exact, () => Tree.IsRepaired(this) ? null : Literal);
}

public partial record Parenthesized
{
    private void ConstantRules(Rules r) => r.Define(Exact, () => Inner.Value);
}

public partial record Named
{
    private void ConstantRules(Rules r) => r.Define(Exact, () => Symbol is Constant constant && Type == Type.Integer ? constant.Value : null);
}

public partial record Indexing
{
    private void ConstantRules(Rules r) =>
        r.Contribute((Module m) => m.Errors, () => Index.Error($"The index {Index.Value} is out of range for {Array.Type}."),
            when: () => Array.Type is ArrayType array && (Index.Value < 0 || Index.Value >= array.Length));
}

public partial record ArrayTypeExpr
{
    private void ConstantRules(Rules r) =>
        r.Contribute((Module m) => m.Errors, () => Length.Error("An array's length can't be negative."), when: () => Length.Value < 0);
}

public partial record For
{
    private void ConstantRules(Rules r) =>
        r.ContributeIfNotNull((Module m) => m.Errors, () => Step is { Value: 0 } ? Step.Error("The step can't be zero.") : null);
}
