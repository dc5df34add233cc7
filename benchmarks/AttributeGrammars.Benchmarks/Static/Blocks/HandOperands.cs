using MiniLanguage;

namespace Benchmarks.Static.Blocks;

internal abstract class HandOperand
{
    public int FreeAddress { get; protected set; }

    public SymbolTable Scope { get; protected set; } = null!;

    public Rope<Instruction> Code { get; protected set; }

    public int Size { get; protected set; }

    public int Address { get; protected set; }

    public abstract int Measure();

    public abstract Rope<Instruction> Translate(int free, SymbolTable scope, List<CompileError> errors);
}

internal class HandUnit(HandOperand only) : HandOperand
{
    public HandOperand Only => only;

    public override int Measure()
    {
        Ahead.Of(this);
        return Size = only.Measure();
    }

    public override Rope<Instruction> Translate(int free, SymbolTable scope, List<CompileError> errors)
    {
        Ahead.Of(this);
        (FreeAddress, Scope) = (free, scope);
        var code = Code = only.Translate(free, scope, errors);
        Address = only.Address;
        return code;
    }

    public override string ToString() => $"{only}";
}

internal sealed class HandParentheses(HandOperand inner) : HandUnit(inner)
{
    public override string ToString() => $"({Only})";
}

internal sealed class HandOperation(HandOperand left, Operation operation, HandOperand right) : HandOperand
{
    public (HandOperand Left, Operation Operation, HandOperand Right) Parts => (left, operation, right);

    public override int Measure()
    {
        Ahead.Of(this);
        return Size = left.Measure() + right.Measure() + 3;
    }

    public override Rope<Instruction> Translate(int free, SymbolTable scope, List<CompileError> errors)
    {
        Ahead.Of(this);
        (FreeAddress, Scope, Address) = (free, scope, free);
        return Code = Translations.Operate(left.Translate(free, scope, errors), left.Address, operation, right.Translate(free + Machine.WordSize, scope, errors), right.Address, free);
    }

    public override string ToString() => $"{left} {(operation == Operation.Add ? '+' : '*')} {right}";
}

internal sealed class HandNumber(ushort value) : HandOperand
{
    public ushort Value => value;

    public override int Measure()
    {
        Ahead.Of(this);
        return Size = 2;
    }

    public override Rope<Instruction> Translate(int free, SymbolTable scope, List<CompileError> errors)
    {
        Ahead.Of(this);
        (FreeAddress, Scope, Address) = (free, scope, free);
        return Code = Translations.Constant(value, free);
    }

    public override string ToString() => $"{value}";
}

internal sealed class HandVariable(HandName name) : HandOperand
{
    public HandName Name => name;

    public override int Measure()
    {
        Ahead.Of(this);
        return Size = 0;
    }

    public override Rope<Instruction> Translate(int free, SymbolTable scope, List<CompileError> errors)
    {
        Ahead.Of(this);
        (FreeAddress, Scope, Address) = (free, scope, name.Resolve(scope, errors));
        return Code = Rope.Of<Instruction>();
    }

    public override string ToString() => $"{name}";
}

/// <summary>A use of a variable or a label.</summary>
internal sealed class HandName(string text)
{
    public SourceSpan Span { get; init; }

    public SymbolTable Table { get; private set; } = null!;

    public Symbol? Declaration { get; private set; }

    public int Address { get; private set; }

    public int Resolve(SymbolTable table, List<CompileError> errors) => Address = Translations.AddressOf(Declaration = (Table = table).Find(text), text, errors);

    public override string ToString() => text;
}

internal abstract class HandDeclaring
{
    public int FreeAddress { get; protected set; }

    public Rope<Symbol> Symbols { get; protected set; }

    public int Space { get; protected set; }

    public abstract void Allot(int free);
}

internal sealed class HandDefinition(string text) : HandDeclaring
{
    public SourceSpan Span { get; init; }

    public override void Allot(int free)
    {
        Ahead.Of(this);
        (FreeAddress, Symbols, Space) = (free, Rope.Of(new Symbol(text, free, Span)), Machine.WordSize);
    }

    public override string ToString() => text;
}

/// <summary>Any production that strings declarations together.</summary>
internal sealed class HandDeclarations(HandDeclaring? earlier, HandDeclaring? last) : HandDeclaring
{
    public (HandDeclaring? Earlier, HandDeclaring? Last) Parts => (earlier, last);

    public override void Allot(int free)
    {
        Ahead.Of(this);
        earlier?.Allot(free);
        (FreeAddress, Symbols, Space) = (free, earlier?.Symbols ?? Rope.Of<Symbol>(), earlier?.Space ?? 0);
        if (last is not null)
        {
            last.Allot(free + Space);
            (Symbols, Space) = (Symbols + last.Symbols, Space + last.Space);
        }
    }

    public override string ToString() => string.Join(", ", new[] { $"{earlier}", $"{last}" }.Where(part => part.Length > 0));
}
