using System.Linq.Expressions;

namespace Oberon0;

// FOR and CASE each forward to a child made of plainer statements, which is checked and translated in their place.
public partial record Sugar
{
    [Synthesized(Forward = true)] public partial Statements Expansion { get; }

    protected Word Temporary(int index) => new(Emit.Local(Offset + index));
}

/// <summary>An integer variable that has no name, so no name in the program can hide it.</summary>
[Production]
public sealed partial record Word(Expression Place) : Designator
{
    private void Semantics(Rules r)
    {
        r.Define(Type, () => Type.Integer);
        r.Define(Address, () => Place);
    }
}

public partial record For
{
    // limit := To; previous := 0; counter := From;
    // WHILE (counter <= limit) & (previous <= MAX - step) DO Body; previous := counter; counter := counter + step END
    // The second test ends a loop whose counter has wrapped around. A node has one place, so each mention makes a new one.
    private void Desugaring(Rules r) => r.Define(Expansion, () =>
    {
        var step = Step?.Value ?? 1;
        var (within, last) = step > 0 ? ("<=", int.MaxValue - step) : (">=", int.MinValue - step);
        var goesOn = new Product(
            new Parenthesized(new Comparison(Current(), within, Limit())),
            "&",
            new Parenthesized(new Comparison(Previous(), within, new Number(last))));
        Statement[] advance = [new Assignment(Previous(), Current()), new Assignment(Current(), new Sum(Current(), "+", new Number(step)))];
        return new Statements(
        [
            new Assignment(Limit(), To),
            new Assignment(Previous(), new Number(0)),
            new Assignment(Current(), From),
            new While(goesOn, new Statements([.. Body.Items, .. advance])),
        ]);
    });

    private Word Current() => new(Counter.Address);

    private Word Limit() => Temporary(0);

    private Word Previous() => Temporary(1);
}

public partial record Case
{
    // selected := Selector; IF (selected >= low) & (selected <= high) OR ... THEN Body ELSIF ... ELSE Else END
    private void Desugaring(Rules r) => r.Define(Expansion, () => new Statements(
    [
        new Assignment(Selected(), Selector),
        new If([.. Clauses.Select(clause => new Branch(AnyOf(clause.Ranges), clause.Body))], Else),
    ]));

    private Word Selected() => Temporary(0);

    private Simple AnyOf(IReadOnlyList<(int Low, int High)> ranges) =>
        ranges.Skip(1).Aggregate((Simple)Within(ranges[0]), (earlier, range) => new Sum(earlier, "OR", Within(range)));

    private Product Within((int Low, int High) range) => new(
        new Parenthesized(new Comparison(Selected(), ">=", new Number(range.Low))),
        "&",
        new Parenthesized(new Comparison(Selected(), "<=", new Number(range.High))));
}

public partial record Clause
{
    [Collected] public partial IReadOnlyList<(int Low, int High)> Ranges { get; }
}

public partial record Label
{
    private void Desugaring(Rules r) => r.Contribute((Clause c) => c.Ranges, () => (Low.Value ?? 0, (High ?? Low).Value ?? 0));
}
