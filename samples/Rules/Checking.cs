namespace RuleEngine;

// All that doesn't depend on a row is worked out once, by Evaluate: kinds, mistakes, and which cell a name stands for.
// A parent says what kind it wants, and each expression compares that with its own.

public sealed partial record Condition
{
    [Inherited] public partial Schema Schema { get; }
    [Collected] public partial IReadOnlyList<Mistake> Mistakes { get; }

    private void Checking(Rules r) => r.Define(Body.Wanted, () => Kind.Truth);
}

public sealed record Mistake(Expr Node, string Message);

public abstract partial record Expr
{
    [Inherited(Copy = true)] public partial Schema Schema { get; }
    [Inherited] public partial Kind Wanted { get; }
    [Synthesized] public partial Kind Kind { get; }

    private void Checking(Rules r) => r.Contribute(
        (Condition condition) => condition.Mistakes,
        () => new Mistake(this, $"Expected {Describe(Wanted)}, but this is {Describe(Kind)}."),
        when: () => Kind != Wanted && Kind != Kind.Unknown && Wanted != Kind.Unknown);

    private static string Describe(Kind kind) => kind switch
    {
        Kind.Truth => "a condition",
        Kind.Number => "a number",
        _ => "a text",
    };
}

public abstract partial record Connective
{
    private void Checking(Rules r)
    {
        r.Define(Left.Wanted, () => Kind.Truth);
        r.Define(Right.Wanted, () => Kind.Truth);
        r.Define(Kind, () => Kind.Truth);
    }
}

public sealed partial record Not
{
    private void Checking(Rules r)
    {
        r.Define(Operand.Wanted, () => Kind.Truth);
        r.Define(Kind, () => Kind.Truth);
    }
}

public sealed partial record Compare
{
    /// <summary>Whether an order of the two operands satisfies the relation. JSON can name one that doesn't exist.</summary>
    [Synthesized] private partial Func<int, bool>? Accepts { get; }

    private void Checking(Rules r)
    {
        r.Define(Left.Wanted, () => Kind.Unknown);
        r.Define(Right.Wanted, () => Left.Kind);
        r.Define(Kind, () => Kind.Truth);
        r.Define(Accepts, () => MeaningOf(Relation));
        r.Contribute(
            (Condition condition) => condition.Mistakes,
            () => new Mistake(this, $"There is no relation '{Relation}'."),
            when: () => Accepts is null);
    }

    private static Func<int, bool>? MeaningOf(string relation) => relation switch
    {
        "=" => order => order == 0,
        "!=" => order => order != 0,
        "<" => order => order < 0,
        "<=" => order => order <= 0,
        ">" => order => order > 0,
        ">=" => order => order >= 0,
        _ => null,
    };
}

public sealed partial record In
{
    private void Checking(Rules r)
    {
        r.Define(Operand.Wanted, () => Kind.Unknown);
        r.DefineEach(Choices, choice => choice.Wanted, () => Operand.Kind);
        r.Define(Kind, () => Kind.Truth);
    }
}

public abstract partial record Arithmetic
{
    private void Checking(Rules r)
    {
        r.Define(Left.Wanted, () => Kind.Number);
        r.Define(Right.Wanted, () => Kind.Number);
        r.Define(Kind, () => Kind.Number);
    }
}

public sealed partial record Group
{
    private void Checking(Rules r)
    {
        r.Define(Inner.Wanted, () => Kind.Unknown);
        r.Define(Kind, () => Inner.Kind);
    }
}

public sealed partial record Number
{
    private void Checking(Rules r) => r.Define(Kind, () => Kind.Number);
}

public sealed partial record Text
{
    private void Checking(Rules r) => r.Define(Kind, () => Kind.Text);
}

public sealed partial record Field
{
    [Synthesized] public partial int Index { get; }

    private void Checking(Rules r)
    {
        r.Define(Index, () => Schema.IndexOf(Name));
        r.Define(Kind, () => Index < 0 ? Kind.Unknown : Schema.KindAt(Index));
        r.Contribute(
            (Condition condition) => condition.Mistakes,
            () => new Mistake(this, $"There is no column '{Name}'. There are: {Schema}."),
            when: () => Index < 0);
    }
}
