namespace Benchmarks.Static.Types;

/// <summary>The errors are gathered by a walk that demands what each check reads.</summary>
internal abstract class MemoNode
{
    private Memo<Scope?> scope;
    private MemoNode? parent;
    private MemoStatement? previous;

    public Scope? Visible => scope.IsKnown ? scope.Value : scope.Set(previous is not null ? previous.After : parent?.Visible);

    public static MemoStatement[] Link(MemoNode? parent, MemoStatement[] body)
    {
        for (var i = 0; i < body.Length; i++)
        {
            (body[i].parent, body[i].previous) = (parent, i > 0 ? body[i - 1] : null);
        }

        return body;
    }

    public abstract void Gather(List<string> errors);

    protected MemoExpr Adopt(MemoExpr child)
    {
        child.parent = this;
        return child;
    }
}

internal abstract class MemoStatement : MemoNode
{
    private Memo<Scope?> after;

    public Scope? After => after.IsKnown ? after.Value : after.Set(Extend());

    public static void GatherAll(MemoStatement[] body, List<string> errors)
    {
        foreach (var statement in body)
        {
            // In order, or the last statement's scope would recurse through them all.
            _ = statement.After;
            statement.Gather(errors);
        }
    }

    protected abstract Scope? Extend();
}

internal sealed class MemoLet : MemoStatement
{
    private readonly int name;
    private readonly MemoExpr value;

    public MemoLet(int name, MemoExpr value) => (this.name, this.value) = (name, Adopt(value));

    public override void Gather(List<string> errors) => value.Gather(errors);

    protected override Scope? Extend() => new(name, value.Sort, Visible);
}

internal sealed class MemoWhen : MemoStatement
{
    private readonly MemoExpr condition;
    private readonly MemoStatement[] body;

    public MemoWhen(MemoExpr condition, MemoStatement[] body) => (this.condition, this.body) = (Adopt(condition), Link(this, body));

    public override void Gather(List<string> errors)
    {
        if (condition.Sort != Sort.Truth)
        {
            errors.Add("condition");
        }

        condition.Gather(errors);
        GatherAll(body, errors);
    }

    protected override Scope? Extend() => Visible;
}

internal abstract class MemoExpr : MemoNode
{
    private Memo<Sort> sort;

    public Sort Sort => sort.IsKnown ? sort.Value : sort.Set(Infer());

    protected abstract Sort Infer();
}

internal sealed class MemoLiteral(Sort written) : MemoExpr
{
    public override void Gather(List<string> errors)
    {
    }

    protected override Sort Infer() => written;
}

internal sealed class MemoUse(int name) : MemoExpr
{
    public override void Gather(List<string> errors)
    {
        if (Sort == Sort.Unknown)
        {
            errors.Add("undeclared");
        }
    }

    protected override Sort Infer() => Scope.Find(Visible, name);
}

internal sealed class MemoBinary : MemoExpr
{
    private readonly MemoExpr left;
    private readonly MemoExpr right;

    public MemoBinary(MemoExpr left, MemoExpr right) => (this.left, this.right) = (Adopt(left), Adopt(right));

    public override void Gather(List<string> errors)
    {
        if (left.Sort != right.Sort)
        {
            errors.Add("operands");
        }

        left.Gather(errors);
        right.Gather(errors);
    }

    protected override Sort Infer() => left.Sort;
}

internal sealed class MemoCall : MemoExpr
{
    private readonly MemoExpr[] arguments;

    public MemoCall(IEnumerable<MemoExpr> arguments) => this.arguments = [.. arguments.Select(Adopt)];

    public override void Gather(List<string> errors)
    {
        foreach (var argument in arguments)
        {
            argument.Gather(errors);
        }
    }

    protected override Sort Infer() => arguments[^1].Sort;
}
