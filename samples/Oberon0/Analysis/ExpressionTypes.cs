namespace Oberon0;

// An expression's type comes up, what its place expects comes down, and the one rule in Expr compares the two.
public partial record Expr
{
    [Inherited] public partial Expectation Expected { get; }

    [Synthesized(Copy = true)] public partial Type? Type { get; }

    [Synthesized] public partial bool IsVariable { get; }

    private void TypeDefaults(Rules r)
    {
        r.Define(IsVariable, () => this is Designator);
        r.ContributeIfNotNull((Module m) => m.Errors, () =>
            Expected.Variable && !IsVariable ? Error("A variable is needed here.")
            : Expected.Type is { } expected && Type is { } found && found != expected ? Error($"Expected {expected}, but this is {found}.")
            : null);
    }
}

public partial record Comparison
{
    private void TypeRules(Rules r)
    {
        r.Define(Type, () => Type.Boolean);
        r.Define(Left.Expected, () => Type.Integer);
        r.Define(Right.Expected, () => Type.Integer);
    }
}

public partial record Signed
{
    private void TypeRules(Rules r)
    {
        r.Define(Type, () => Type.Integer);
        r.Define(Operand.Expected, () => Type);
    }
}

public partial record Sum
{
    private void TypeRules(Rules r)
    {
        r.Define(Type, () => Operator == "OR" ? Type.Boolean : Type.Integer);
        r.Define(Left.Expected, () => Type);
        r.Define(Right.Expected, () => Type);
    }
}

public partial record Product
{
    private void TypeRules(Rules r)
    {
        r.Define(Type, () => Operator == "&" ? Type.Boolean : Type.Integer);
        r.Define(Left.Expected, () => Type);
        r.Define(Right.Expected, () => Type);
    }
}

public partial record Number
{
    private void TypeRules(Rules r) => r.Define(Type, () => Type.Integer);
}

public partial record Parenthesized
{
    private void TypeRules(Rules r) => r.Define(Inner.Expected, () => Expectation.Anything);
}

public partial record Not
{
    private void TypeRules(Rules r)
    {
        r.Define(Type, () => Type.Boolean);
        r.Define(Operand.Expected, () => Type);
    }
}

public partial record Named
{
    private void TypeRules(Rules r)
    {
        r.Define(Type, () => (Symbol as Variable)?.Type ?? (Symbol as Constant)?.Type);
        r.Define(IsVariable, () => Symbol is not Constant);
    }
}

public partial record Selection
{
    [Synthesized] public partial Variable? Selected { get; }

    private void TypeRules(Rules r)
    {
        r.Define(Record.Expected, () => Expectation.Anything);
        r.Define(Selected, () => (Record.Type as RecordType)?.Fields.Find(Field.Name) as Variable);
        r.Define(Type, () => Selected?.Type);
        r.Contribute((Module m) => m.Errors, () => Field.Error($"There is no field '{Field.Name}' in {Record.Type}."),
            when: () => Record.Type is RecordType record ? !record.Fields.Sees(Field.Name) : Record.Type is not null);
    }
}

public partial record Indexing
{
    private void TypeRules(Rules r)
    {
        r.Define(Array.Expected, () => Expectation.Anything);
        r.Define(Index.Expected, () => Type.Integer);
        r.Define(Type, () => (Array.Type as ArrayType)?.Element);
        r.Contribute((Module m) => m.Errors, () => Error($"Only an array has elements, but this is {Array.Type}."),
            when: () => Array.Type is not (ArrayType or null));
    }
}

public partial record ConstantExpr
{
    private void TypeRules(Rules r) => r.Define(Expr.Expected, () => Type.Integer);
}
