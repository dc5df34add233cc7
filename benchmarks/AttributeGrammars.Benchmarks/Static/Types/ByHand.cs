namespace Benchmarks.Static.Types;

internal abstract class HandStatement
{
    public Scope? Before { get; protected set; }

    public Scope? After { get; protected set; }

    public static void CheckAll(HandStatement[] body, Scope? scope, List<string> errors)
    {
        foreach (var statement in body)
        {
            scope = statement.Check(scope, errors);
        }
    }

    public abstract Scope? Check(Scope? scope, List<string> errors);
}

internal sealed class HandLet(int name, HandExpr value) : HandStatement
{
    public void Deconstruct(out int ownName, out HandExpr ownValue) => (ownName, ownValue) = (name, value);

    public override Scope? Check(Scope? scope, List<string> errors)
    {
        Ahead.Of(this);
        Before = scope;
        return After = new(name, value.Check(scope, errors), scope);
    }
}

internal sealed class HandWhen(HandExpr condition, HandStatement[] body) : HandStatement
{
    public void Deconstruct(out HandExpr ownCondition, out HandStatement[] ownBody) => (ownCondition, ownBody) = (condition, body);

    public override Scope? Check(Scope? scope, List<string> errors)
    {
        Ahead.Of(this);
        Before = scope;
        if (condition.Check(scope, errors) != Sort.Truth)
        {
            errors.Add("condition");
        }

        CheckAll(body, scope, errors);
        return After = scope;
    }
}

internal abstract class HandExpr
{
    public Scope? Visible { get; protected set; }

    public Sort Sort { get; protected set; }

    public abstract Sort Check(Scope? scope, List<string> errors);
}

internal sealed class HandLiteral(Sort written) : HandExpr
{
    public Sort Written => written;

    public override Sort Check(Scope? scope, List<string> errors)
    {
        Ahead.Of(this);
        Visible = scope;
        return Sort = written;
    }
}

internal sealed class HandUse(int name) : HandExpr
{
    public int Name => name;

    public override Sort Check(Scope? scope, List<string> errors)
    {
        Ahead.Of(this);
        Visible = scope;
        var sort = Sort = Scope.Find(scope, name);
        if (sort == Sort.Unknown)
        {
            errors.Add("undeclared");
        }

        return sort;
    }
}

internal sealed class HandBinary(HandExpr left, HandExpr right) : HandExpr
{
    public void Deconstruct(out HandExpr ownLeft, out HandExpr ownRight) => (ownLeft, ownRight) = (left, right);

    public override Sort Check(Scope? scope, List<string> errors)
    {
        Ahead.Of(this);
        Visible = scope;
        var sort = Sort = left.Check(scope, errors);
        if (sort != right.Check(scope, errors))
        {
            errors.Add("operands");
        }

        return sort;
    }
}

internal sealed class HandCall(HandExpr[] arguments) : HandExpr
{
    public HandExpr[] Arguments => arguments;

    public override Sort Check(Scope? scope, List<string> errors)
    {
        Ahead.Of(this);
        Visible = scope;
        var last = Sort.Unknown;
        foreach (var argument in arguments)
        {
            last = argument.Check(scope, errors);
        }

        return Sort = last;
    }
}
