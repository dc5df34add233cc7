namespace Tiny;

// What each statement expects of its expressions. A variable keeps the type of its first value.
public partial record Definition
{
    [Inherited] public partial Type? Type { get; }
}

public partial record Declaration
{
    private void TypeRules(Rules r)
    {
        r.Define(Value.Expected, () => null);
        r.Define(Defined.Type, () => Value.Type);
    }
}

public partial record Assignment
{
    private void TypeRules(Rules r)
    {
        r.Define(Target.Expected, () => null);
        r.Define(Value.Expected, () => Target.Type);
    }
}

public partial record Print
{
    private void TypeRules(Rules r) => r.Define(Value.Expected, () => null);
}

public partial record While
{
    private void TypeRules(Rules r) => r.Define(Condition.Expected, () => Type.Bool);
}

public partial record If
{
    private void TypeRules(Rules r) => r.Define(Condition.Expected, () => Type.Bool);
}
