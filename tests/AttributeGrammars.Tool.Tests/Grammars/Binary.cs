[Nonterminal, Grammar]
public abstract partial class Number
{
    [Synthesized] public partial double Value { get; }
}

[Nonterminal]
public abstract partial class Bits
{
    [Inherited] public partial int Position { get; }
    [Synthesized] public partial int Length { get; }
    [Synthesized] public partial double Value { get; }
}

[Production("whole '.' part")]
public sealed partial class Fraction(Bits whole, Bits part) : Number
{
    void Semantics(Rules r)
    {
        r.Define(Value, () => whole.Value + part.Value);
        r.Define(whole.Position, () => 0);
        r.Define(part.Position, () => -part.Length);
    }
}

[Production("rest digit")]
public sealed partial class More(Bits rest, [Token("[01]")] int digit) : Bits
{
    void Semantics(Rules r)
    {
        r.Define(rest.Position, () => Position + 1);
        r.Define(Length, () => rest.Length + 1);
        r.Define(Value, () => rest.Value + (digit * Math.Pow(2, Position)));
    }
}

[Production("digit")]
public sealed partial class Single([Token("[01]")] int digit) : Bits
{
    void Semantics(Rules r)
    {
        r.Define(Length, () => 1);
        r.Define(Value, () => digit * Math.Pow(2, Position));
    }
}
