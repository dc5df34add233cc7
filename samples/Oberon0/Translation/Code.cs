using System.Linq.Expressions;

namespace Oberon0;

// The translation to System.Linq.Expressions. It is computed when it is read, so checking builds none, and no node stores any.
public partial record Module
{
    /// <summary>The blocks of the declared procedures, in the order of their numbers. A collection would be made anew at each edit.</summary>
    public IEnumerable<Block> Procedures()
    {
        var pending = new Stack<ProcedureDeclaration>(Block.Declarations.Procedures.Reverse());
        while (pending.TryPop(out var procedure))
        {
            yield return procedure.Block;
            foreach (var nested in procedure.Block.Declarations.Procedures.Reverse())
            {
                pending.Push(nested);
            }
        }
    }
}

public partial record Block
{
    [Synthesized(Compute = ComputeMode.OnEveryRead)] public partial Expression Code { get; }

    private void CodeRules(Rules r) => r.Define(Code, () => Body?.Code ?? Emit.Nothing);
}

public partial record Statements
{
    [Synthesized(Compute = ComputeMode.OnEveryRead)] public partial Expression Code { get; }

    private void CodeRules(Rules r) => r.Define(Code, () => Emit.Sequence([.. Items.Select(item => item.Code)]));
}

public partial record Statement
{
    [Synthesized(Compute = ComputeMode.OnEveryRead)] public partial Expression Code { get; }
}

public partial record Assignment
{
    private void CodeRules(Rules r) => r.Define(Code, () => Emit.Store(Target.Address, Source.Code));
}

public partial record Call
{
    private void CodeRules(Rules r) => r.Define(Code, () => Callee.Symbol is Procedure procedure
        ? Emit.Call(procedure.Number, [.. Arguments.Select((argument, i) => procedure.Parameters[i].Variable ? argument.Address : argument.Code)], Span)
        : Emit.Nothing);
}

public partial record If
{
    private void CodeRules(Rules r) => r.Define(Code, () =>
        Branches.Reverse().Aggregate(Else?.Code ?? Emit.Nothing, (otherwise, branch) => Emit.If(branch.Test, branch.Code, otherwise)));
}

public partial record Branch
{
    [Synthesized(Compute = ComputeMode.OnEveryRead)] public partial Expression Test { get; }

    [Synthesized(Compute = ComputeMode.OnEveryRead)] public partial Expression Code { get; }

    private void CodeRules(Rules r)
    {
        r.Define(Test, () => Condition.Code);
        r.Define(Code, () => Body.Code);
    }
}

public partial record While
{
    private void CodeRules(Rules r) => r.Define(Code, () => Emit.While(Condition.Code, Body.Code));
}

public partial record Expr
{
    [Synthesized(Copy = true, Compute = ComputeMode.OnEveryRead)] public partial Expression Code { get; }

    /// <summary>Where the value is, if this is a variable.</summary>
    [Synthesized(Compute = ComputeMode.OnEveryRead)] public partial Expression Address { get; }

    private void CodeDefaults(Rules r) => r.Define(Address, () => Emit.Zero);
}

public partial record Comparison
{
    private void CodeRules(Rules r) => r.Define(Code, () => Emit.Operation(Left.Code, Operator, Right.Code, Right.Span));
}

public partial record Signed
{
    private void CodeRules(Rules r) => r.Define(Code, () => Emit.Operation(Emit.Zero, Sign, Operand.Code, Operand.Span));
}

public partial record Sum
{
    private void CodeRules(Rules r) => r.Define(Code, () => Emit.Operation(Left.Code, Operator, Right.Code, Right.Span));
}

public partial record Product
{
    private void CodeRules(Rules r) => r.Define(Code, () => Emit.Operation(Left.Code, Operator, Right.Code, Right.Span));
}

public partial record Number
{
    private void CodeRules(Rules r) => r.Define(Code, () => Emit.Number(Literal));
}

public partial record Not
{
    private void CodeRules(Rules r) => r.Define(Code, () => Expression.Not(Emit.AsBoolean(Operand.Code)));
}

public partial record Designator
{
    private void CodeDefaults(Rules r) => r.Define(Code, () => Emit.Word(Address));
}

public partial record Named
{
    private void CodeRules(Rules r)
    {
        r.Define(Code, () => Symbol is Constant constant ? Emit.Number(constant.Value) : Emit.Word(Address));
        r.Define(Address, () => Symbol switch
        {
            Variable { IsGlobal: true } global => Emit.Number(global.Offset),
            Variable { IsVar: true } reference => Emit.Word(Emit.Local(reference.Offset)),
            Variable local => Emit.Local(local.Offset),
            _ => Emit.Zero,
        });
    }
}

public partial record Selection
{
    private void CodeRules(Rules r) => r.Define(Address, () => Expression.Add(Record.Address, Emit.Number(Selected?.Offset ?? 0)));
}

public partial record Indexing
{
    private void CodeRules(Rules r) => r.Define(Address, () =>
        Emit.Element(Array.Address, Index.Code, (Array.Type as ArrayType)?.Length ?? 0, Type?.Size ?? 0, Index.Span));
}
