namespace Tiny;

// What each name means. The scope runs through the statements in order, and grows at each declaration.
// A variable is visible from the next statement to the end of its block, and may hide one from outside that block.
public partial record Script
{
    private void NameRules(Rules r) =>
        r.Chain(Statements, statement => statement.Scope, first: () => Scope.Empty, next: previous => previous.ScopeAfter);
}

public partial record Statement
{
    /// <summary>As a chain, it passes unchanged through a statement that has no rule for it.</summary>
    [Inherited(Chain = nameof(ScopeAfter))] public partial Scope Scope { get; }

    [Synthesized] public partial Scope ScopeAfter { get; }
}

public partial record Block
{
    private void NameRules(Rules r)
    {
        r.Chain(Statements, statement => statement.Scope, first: () => Scope.Nested(), next: previous => previous.ScopeAfter);
        r.Define(ScopeAfter, () => Scope);
    }
}

public partial record Declaration
{
    private void NameRules(Rules r)
    {
        r.Define(ScopeAfter, () => Scope.With(Defined.Name, new Variable(Defined, Defined.Type)));
        r.Contribute(
            (Script script) => script.Problems,
            () => new Problem(Defined, $"'{Defined.Name}' is already declared in this block."),
            when: () => Scope.DeclaredInBlock.Contains(Defined.Name));
    }
}

public partial record Use
{
    /// <summary>A copy of the scope of the statement around it.</summary>
    [Inherited(Copy = true)] public partial Scope Scope { get; }

    [Synthesized] public partial Variable? Variable { get; }

    private void NameRules(Rules r)
    {
        r.Define(Variable, () => Scope.Visible.GetValueOrDefault(Name));
        r.Contribute(
            (Script script) => script.Problems,
            () => new Problem(this, $"'{Name}' is not declared."),
            when: () => Variable is null);
    }
}
