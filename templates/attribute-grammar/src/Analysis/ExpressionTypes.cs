namespace Tiny;

// An expression has a type, and its parent says which it expects. One rule compares the two.
public partial record Expr
{
    /// <summary>Null if an error has left it unknown. Nothing more is then reported.</summary>
    [Synthesized] public partial Type? Type { get; }

    /// <summary>Null if any type will do.</summary>
    [Inherited] public partial Type? Expected { get; }

    private void MismatchRules(Rules r) => r.Contribute(
        (Script script) => script.Problems,
        () => new Problem(this, $"Expected {Expected}, but found {Type}."),
        when: () => Type is not null && Expected is not null && Type != Expected);
}

// These are defaults: a production below Binary writes only the rules in which it differs.
public partial record Binary
{
    [Synthesized] public partial Type? OperandType { get; }

    private void DefaultTypeRules(Rules r)
    {
        r.Define(OperandType, () => Type.Int);
        r.Define(Left.Expected, () => OperandType);
        r.Define(Right.Expected, () => OperandType);
        r.Define(Type, () => OperandType);
    }
}

public partial record Or
{
    private void TypeRules(Rules r) => r.Define(OperandType, () => Type.Bool);
}

public partial record And
{
    private void TypeRules(Rules r) => r.Define(OperandType, () => Type.Bool);
}

public partial record Equality
{
    private void TypeRules(Rules r)
    {
        r.Define(OperandType, () => Left.Type);
        r.Define(Left.Expected, () => null);
        r.Define(Type, () => Type.Bool);
    }
}

public partial record Comparison
{
    private void TypeRules(Rules r) => r.Define(Type, () => Type.Bool);
}

public partial record Negative
{
    private void TypeRules(Rules r)
    {
        r.Define(Operand.Expected, () => Type.Int);
        r.Define(Type, () => Type.Int);
    }
}

public partial record Not
{
    private void TypeRules(Rules r)
    {
        r.Define(Operand.Expected, () => Type.Bool);
        r.Define(Type, () => Type.Bool);
    }
}

public partial record Parenthesized
{
    private void TypeRules(Rules r)
    {
        r.Define(Inner.Expected, () => null);
        r.Define(Type, () => Inner.Type);
    }
}

public partial record IntLiteral
{
    private void TypeRules(Rules r) => r.Define(Type, () => Type.Int);
}

public partial record BoolLiteral
{
    private void TypeRules(Rules r) => r.Define(Type, () => Type.Bool);
}

public partial record Use
{
    private void TypeRules(Rules r) => r.Define(Type, () => Variable?.Type);
}
