namespace Oberon0;

// What each name means. One chain, Before and After, runs through the declarations and grows at each definition.
// Everything else gets a copy of the Scope around it.
public partial record Module
{
    private void NameRules(Rules r)
    {
        r.Define(Block.Before, () => Scope.Universe.Nested());
        r.Define(End.Heading, () => Name);
    }
}

public partial record Block
{
    private void NameRules(Rules r) => r.Define(Body?.Scope, () => Declarations.After);
}

public partial record Declaring
{
    [Inherited(Chain = nameof(After))] public partial Scope Before { get; }

    [Synthesized] public partial Scope After { get; }
}

public partial record Definition
{
    [Inherited] public partial Symbol? Symbol { get; }

    private void NameRules(Rules r)
    {
        r.Define(After, () => Before.With(Name, Symbol, this));
        r.Contribute((Module m) => m.Errors, () => Error($"'{Name}' is already declared here."), when: () => Before.Declares(Name));
    }
}

public partial record Use
{
    [Inherited(Copy = true)] public partial Scope Scope { get; }

    [Synthesized] public partial Symbol? Symbol { get; }

    private void NameRules(Rules r)
    {
        r.Define(Symbol, () => Scope.Find(Name));
        r.Contribute((Module m) => m.Errors, () => Error($"'{Name}' is not declared."), when: () => Symbol is null && !Scope.Sees(Name));
    }
}

public partial record Ending
{
    [Inherited] public partial string Heading { get; }

    private void NameRules(Rules r) =>
        r.Contribute((Module m) => m.Errors, () => Error($"This END closes '{Heading}', not '{Name}'."), when: () => Name != Heading);
}

public partial record ConstantDeclaration
{
    private void NameRules(Rules r)
    {
        r.Define(Constant.Scope, () => Before);
        r.Define(Defined.Symbol, () => Constant.Value is { } value ? new Constant(Type.Integer, value) : null);
    }
}

public partial record TypeDeclaration
{
    private void NameRules(Rules r)
    {
        r.Define(Written.Scope, () => Before);
        r.Define(Defined.Symbol, () => Written.Type is { } type ? new TypeName(type) : null);
    }
}

public partial record ProcedureDeclaration
{
    private void NameRules(Rules r)
    {
        r.Define(Formals.Before, () => Before.Nested());
        r.Define(Defined.Symbol, () => new Procedure(Formals.Parameters, Number));
        r.Define(Formals.Heading, () => Defined);
        r.Define(Formals.Symbol, () => Defined.Symbol);
        r.Define(Block.Before, () => Formals.Inside);
        r.Define(End.Heading, () => Defined.Name);
        r.Define(After, () => Defined.After);
    }
}

// An edit in a procedure's block makes a new ProcedureDeclaration, whose rules all run. The scope of the block is made here,
// in a node that stays, so that it stays the same object, and the rest of the block is not checked again.
public partial record Formals
{
    [Inherited] public partial Definition Heading { get; }

    [Inherited] public partial Symbol? Symbol { get; }

    /// <summary>The parameters, and the procedure itself.</summary>
    [Synthesized] public partial Scope Inside { get; }

    private void NameRules(Rules r) => r.Define(Inside, () => After.WithOuter(Heading, Symbol));
}

public partial record Group
{
    private void NameRules(Rules r)
    {
        r.Define(Written.Scope, () => Before);
        r.DefineEach(Names, name => name.Symbol, i => new Variable(Type, Before.Depth, Offset + (i * Size), IsVar));
    }
}

// Fields have a chain of their own, and hide nothing from the types of the fields after them.
public partial record RecordTypeExpr
{
    private void NameRules(Rules r) => r.Define(Fields.Before, () => Scope.Empty);
}

public partial record FieldGroup
{
    [Inherited(Copy = true)] public partial Scope Scope { get; }

    private void NameRules(Rules r) => r.Define(Written.Scope, () => Scope);
}

public partial record TypeExpr
{
    [Inherited(Copy = true)] public partial Scope Scope { get; }
}

public partial record ConstantExpr
{
    [Inherited(Copy = true)] public partial Scope Scope { get; }
}

public partial record Statements
{
    [Inherited(Copy = true)] public partial Scope Scope { get; }
}

public partial record Named
{
    /// <summary>Why the name can't stand here, if it can't.</summary>
    [Synthesized] public partial string? Misuse { get; }

    [Synthesized] public partial Symbol? Symbol { get; }

    private void NameRules(Rules r)
    {
        r.Define(Misuse, () => Use.Symbol switch
        {
            TypeName => "is a type, not a value",
            Procedure => "is a procedure, not a value",
            Variable when MustBeConstant => "is a variable, but a constant is needed here",
            Variable { IsGlobal: false } local when local.Depth != Use.Scope.Depth => "belongs to a procedure around this one, so it is out of reach",
            _ => null,
        });
        r.Define(Symbol, () => Misuse is null ? Use.Symbol : null);
        r.Contribute((Module m) => m.Errors, () => Error($"'{Use.Name}' {Misuse}."), when: () => Misuse is not null);
    }
}
