namespace Benchmarks.OnDemand.Names.ByHand;

internal abstract class Term
{
    private Dictionary<string, Let?>? found;
    private long value;
    private bool hasValue;

    public Term? Parent { get; set; }

    public long Value
    {
        get
        {
            if (!hasValue)
            {
                Ahead.Of(this);
                (value, hasValue) = (ComputeValue(), true);
            }

            return value;
        }
    }

    public Let? Lookup(string name) =>
        (found ??= []).TryGetValue(name, out var declaration) ? declaration : found[name] = Parent?.LookupFor(this, name);

    public virtual void Link(Term? parent)
    {
        Ahead.Of(this);
        Parent = parent;
    }

    protected virtual Let? LookupFor(Term child, string name) => Lookup(name);

    protected abstract long ComputeValue();
}

internal sealed class Let(string bound, Term definition, Term body) : Term
{
    public Term Definition => definition;

    public Let Adopting()
    {
        definition.Parent = body.Parent = this;
        return this;
    }

    public override void Link(Term? parent)
    {
        Ahead.Of(this);
        Parent = parent;
        definition.Link(this);
        body.Link(this);
    }

    protected override Let? LookupFor(Term child, string name) => child == body && name == bound ? this : Lookup(name);

    protected override long ComputeValue() => definition.Value ^ body.Value;
}

internal sealed class Sum(Term left, Term right) : Term
{
    public Sum Adopting()
    {
        left.Parent = right.Parent = this;
        return this;
    }

    public override void Link(Term? parent)
    {
        Ahead.Of(this);
        Parent = parent;
        left.Link(this);
        right.Link(this);
    }

    protected override long ComputeValue() => left.Value + right.Value;
}

internal sealed class Constant(int value) : Term
{
    protected override long ComputeValue() => value;
}

internal sealed class Use(string name) : Term
{
    private Let? declaration;
    private bool hasDeclaration;

    public Let? Declaration
    {
        get
        {
            if (!hasDeclaration)
            {
                (declaration, hasDeclaration) = (Lookup(name), true);
            }

            return declaration;
        }
    }

    protected override long ComputeValue() => Declaration?.Definition.Value ?? 1;
}
