namespace Oberon0;

// The types that declarations write down.
public partial record TypeExpr
{
    [Synthesized] public partial Type? Type { get; }
}

public partial record NamedTypeExpr
{
    private void TypeRules(Rules r)
    {
        r.Define(Type, () => (Use.Symbol as TypeName)?.Type);
        r.Contribute((Module m) => m.Errors, () => Error($"'{Use.Name}' is not a type."), when: () => Use.Symbol is not (TypeName or null));
    }
}

public partial record ArrayTypeExpr
{
    private void TypeRules(Rules r) => r.Define(Type, () => new ArrayType(this, Length.Value < 0 ? null : Length.Value, Element.Type));
}

public partial record RecordTypeExpr
{
    private void TypeRules(Rules r) => r.Define(Type, () => new RecordType(this, Fields.After, Fields.NextOffset));
}

public partial record Group
{
    [Synthesized(Copy = true)] public partial Type? Type { get; }
}

public partial record Formals
{
    [Collected] public partial IReadOnlyList<Expectation> Parameters { get; }
}

public partial record ParameterGroup
{
    private void TypeRules(Rules r)
    {
        r.Define(Type, () => Written is NamedTypeExpr ? Written.Type : null);
        r.ContributeAll((Formals f) => f.Parameters, () => Enumerable.Repeat(new Expectation(Type, IsVar), Names.Count));
        r.Contribute((Module m) => m.Errors, () => Written.Error("A parameter's type must be a name. Declare this type under TYPE."),
            when: () => Written is not NamedTypeExpr);
        r.Contribute((Module m) => m.Errors, () => Error("An array or a record must be passed as VAR."),
            when: () => !IsVar && Type is ArrayType or RecordType);
    }
}
