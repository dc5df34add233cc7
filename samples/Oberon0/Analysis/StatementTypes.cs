namespace Oberon0;

// What statements expect of their expressions. The rest of FOR and CASE is checked in their expansions.
public partial record Assignment
{
    private bool IsWhole => Target.Type is ArrayType or RecordType;

    private void TypeRules(Rules r)
    {
        r.Define(Target.Expected, () => new Expectation(null, Variable: true));
        r.Define(Source.Expected, () => Target.IsVariable && !IsWhole ? Target.Type : Expectation.Anything);
        r.Contribute((Module m) => m.Errors, () => Error("Only integers and booleans can be assigned."), when: () => IsWhole);
    }
}

public partial record Call
{
    private IReadOnlyList<Expectation>? Parameters => (Callee.Symbol as Procedure)?.Parameters;

    private void TypeRules(Rules r)
    {
        // With an argument too many or too few, there is no telling which was meant for which parameter.
        r.DefineEach(Arguments, argument => argument.Expected, i => Parameters?.Count == Arguments.Count ? Parameters[i] : Expectation.Anything);
        r.ContributeIfNotNull((Module m) => m.Errors, () => Callee.Symbol switch
        {
            Procedure { Parameters.Count: var count } when count != Arguments.Count =>
                Error($"'{Callee.Name}' takes {count} {(count == 1 ? "argument" : "arguments")}, not {Arguments.Count}."),
            Procedure or null => null,
            _ => Error($"'{Callee.Name}' is not a procedure."),
        });
    }
}

public partial record Branch
{
    private void TypeRules(Rules r) => r.Define(Condition.Expected, () => Type.Boolean);
}

public partial record While
{
    private void TypeRules(Rules r) => r.Define(Condition.Expected, () => Type.Boolean);
}

public partial record For
{
    private void TypeRules(Rules r) => r.Define(Counter.Expected, () => new Expectation(Type.Integer, Variable: true));
}
