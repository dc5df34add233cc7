using AttributeGrammars;

namespace Binary;

/// <summary>A binary numeral. Each digit is worth a power of two, which depends on where it stands.</summary>
[Nonterminal, Grammar]
public abstract partial class Number
{
    [Synthesized] public partial double Value { get; }
}

[Production("digits")]
public sealed partial class Whole(Bits digits) : Number
{
    void Semantics(Rules r)
    {
        r.Define(Value, () => digits.Value);
        r.Define(digits.Position, () => 0);
    }
}

[Production("whole '.' part")]
public sealed partial class Fraction(Bits whole, Bits part) : Number
{
    void Semantics(Rules r)
    {
        r.Define(Value, () => whole.Value + part.Value);
        r.Define(whole.Position, () => 0);

        // This needs the length before the value, so bits are visited twice.
        r.Define(part.Position, () => -part.Length);
    }
}

[Nonterminal]
public abstract partial class Bits
{
    /// <summary>The exponent of the last digit.</summary>
    [Inherited] public partial int Position { get; }

    [Synthesized] public partial int Length { get; }

    [Synthesized] public partial double Value { get; }
}

[Production("front last")]
public sealed partial class MoreBits(Bits front, Bit last) : Bits
{
    void Semantics(Rules r)
    {
        r.Define(Length, () => front.Length + 1);
        r.Define(Value, () => front.Value + last.Value);
        r.Define(front.Position, () => Position + 1);
        r.Define(last.Position, () => Position);
    }
}

[Production("only")]
public sealed partial class OneBit(Bit only) : Bits
{
    void Semantics(Rules r)
    {
        r.Define(Length, () => 1);
        r.Define(Value, () => only.Value);
        r.Define(only.Position, () => Position);
    }
}

[Nonterminal]
public abstract partial class Bit
{
    [Inherited] public partial int Position { get; }

    [Synthesized] public partial double Value { get; }
}

[Production("'0'")]
public sealed partial class Zero : Bit
{
    void Semantics(Rules r) => r.Define(Value, () => 0);
}

[Production("'1'")]
public sealed partial class One : Bit
{
    void Semantics(Rules r) => r.Define(Value, () => Math.Pow(2, Position));
}
