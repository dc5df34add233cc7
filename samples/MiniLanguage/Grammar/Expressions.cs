using static MiniLanguage.Operation;

namespace MiniLanguage;

/// <summary>Any part of an expression. Its code leaves its value in memory.</summary>
[Nonterminal]
public abstract partial class Operand
{
    [Inherited(Copy = true, Keep = false)] public partial int FreeAddress { get; }

    [Inherited(Copy = true, Keep = false)] public partial SymbolTable Scope { get; }

    [Synthesized(Copy = true, Keep = false)] public partial Rope<Instruction> Code { get; }

    [Synthesized(Copy = true, Keep = false)] public partial int Size { get; }

    /// <summary>Where the value is: a variable, or a temporary.</summary>
    [Synthesized(Copy = true, Keep = false)] public partial int Address { get; }
}

[Nonterminal]
public abstract partial class Expression : Operand;

[Production("only")]
public sealed partial class OneTerm(Term only) : Expression;

[Production("left '+' right")]
public sealed partial class Sum(Expression left, Term right) : Expression
{
    private void Semantics(Rules r)
    {
        r.Define(right.FreeAddress, () => FreeAddress + Machine.WordSize);
        r.Define(Address, () => FreeAddress);
        r.Define(Code, () => left.Code + right.Code + Rope.Of<Instruction>(new(Load, left.Address), new(Add, right.Address), new(Store, Address)));
        r.Define(Size, () => left.Size + right.Size + 3);
    }
}

[Nonterminal]
public abstract partial class Term : Operand;

[Production("only")]
public sealed partial class OneFactor(Factor only) : Term;

[Production("left '*' right")]
public sealed partial class Product(Term left, Factor right) : Term
{
    private void Semantics(Rules r)
    {
        r.Define(right.FreeAddress, () => FreeAddress + Machine.WordSize);
        r.Define(Address, () => FreeAddress);
        r.Define(Code, () => left.Code + right.Code + Rope.Of<Instruction>(new(Load, left.Address), new(Multiply, right.Address), new(Store, Address)));
        r.Define(Size, () => left.Size + right.Size + 3);
    }
}

[Nonterminal]
public abstract partial class Factor : Operand;

[Production("'(' inner ')'")]
public sealed partial class Parenthesized(Expression inner) : Factor;

[Production("variable")]
public sealed partial class VariableFactor(Variable variable) : Factor
{
    private void Semantics(Rules r)
    {
        r.Define(Code, () => Rope.Of<Instruction>());
        r.Define(Size, () => 0);
    }
}

[Production("number")]
public sealed partial class NumberFactor(Number number) : Factor;

[Production("value")]
public sealed partial class Number([Token("[0-9]+")] ushort value) : Operand
{
    private void Semantics(Rules r)
    {
        r.Define(Address, () => FreeAddress);
        r.Define(Code, () => Rope.Of<Instruction>(new(LoadImmediate, value), new(Store, Address)));
        r.Define(Size, () => 2);
    }
}
