using MiniLanguage;
using static MiniLanguage.Operation;

namespace Benchmarks.Static.Blocks;

/// <summary>
/// The block language by hand, node for node. The first pass lays the code out and finds the labels; the second translates.
/// Productions that only copy share a class.
/// </summary>
internal abstract class HandCommand
{
    public int Start { get; protected set; }

    public int FreeAddress { get; private set; }

    public SymbolTable Scope { get; private set; } = null!;

    public SymbolTable Targets { get; private set; } = null!;

    public Rope<Instruction> Code { get; protected set; }

    public int Size { get; protected set; }

    public Rope<Symbol> Labels { get; protected set; }

    public abstract void LayOut(int start);

    public abstract Rope<Instruction> Translate(int free, SymbolTable scope, SymbolTable targets, List<CompileError> errors);

    protected void Inherit(int free, SymbolTable scope, SymbolTable targets)
    {
        Ahead.Of(this);
        (FreeAddress, Scope, Targets) = (free, scope, targets);
    }
}

internal sealed class HandOne(HandCommand only) : HandCommand
{
    public HandCommand Only => only;

    public override void LayOut(int start)
    {
        Ahead.Of(this);
        only.LayOut(Start = start);
        (Size, Labels) = (only.Size, only.Labels);
    }

    public override Rope<Instruction> Translate(int free, SymbolTable scope, SymbolTable targets, List<CompileError> errors)
    {
        Inherit(free, scope, targets);
        return Code = only.Translate(free, scope, targets, errors);
    }

    public override string ToString() => $"{only}";
}

internal sealed class HandSequence(HandCommand earlier, HandCommand last) : HandCommand
{
    public (HandCommand Earlier, HandCommand Last) Parts => (earlier, last);

    public override void LayOut(int start)
    {
        Ahead.Of(this);
        earlier.LayOut(Start = start);
        last.LayOut(start + earlier.Size);
        (Size, Labels) = (earlier.Size + last.Size, earlier.Labels + last.Labels);
    }

    public override Rope<Instruction> Translate(int free, SymbolTable scope, SymbolTable targets, List<CompileError> errors)
    {
        Inherit(free, scope, targets);
        return Code = earlier.Translate(free, scope, targets, errors) + last.Translate(free, scope, targets, errors);
    }

    public override string ToString() => $"{earlier};\n{last}";
}

internal sealed class HandAssignment(HandName target, HandOperand value) : HandCommand
{
    public (HandName Target, HandOperand Value) Parts => (target, value);

    public override void LayOut(int start)
    {
        Ahead.Of(this);
        (Start, Size, Labels) = (start, value.Measure() + 2, Rope.Of<Symbol>());
    }

    public override Rope<Instruction> Translate(int free, SymbolTable scope, SymbolTable targets, List<CompileError> errors)
    {
        Inherit(free, scope, targets);
        return Code = Translations.Assign(target.Resolve(scope, errors), value.Translate(free, scope, errors), value.Address);
    }

    public override string ToString() => $"{target} := {value}";
}

internal sealed class HandIf(HandOperand condition, HandCommand yes, HandCommand no) : HandCommand
{
    public (HandOperand Condition, HandCommand Yes, HandCommand No) Parts => (condition, yes, no);

    public override void LayOut(int start)
    {
        Ahead.Of(this);
        yes.LayOut((Start = start) + condition.Measure() + 1);
        no.LayOut(yes.Start + yes.Size + 1);
        (Size, Labels) = (condition.Size + yes.Size + no.Size + 2, yes.Labels + no.Labels);
    }

    public override Rope<Instruction> Translate(int free, SymbolTable scope, SymbolTable targets, List<CompileError> errors)
    {
        Inherit(free, scope, targets);
        return Code = Translations.Branch(
            condition.Translate(free, scope, errors), condition.Address, yes.Translate(free, scope, targets, errors), no.Translate(free, scope, targets, errors), no.Start, no.Size);
    }

    public override string ToString() => $"IF {condition} THEN {yes} ELSE {no}";
}

internal sealed class HandGoto(HandName label) : HandCommand
{
    public HandName Label => label;

    public override void LayOut(int start)
    {
        Ahead.Of(this);
        (Start, Size, Labels) = (start, 1, Rope.Of<Symbol>());
    }

    public override Rope<Instruction> Translate(int free, SymbolTable scope, SymbolTable targets, List<CompileError> errors)
    {
        Inherit(free, scope, targets);
        return Code = Rope.Of(new Instruction(Jump, Target: label.Resolve(targets, errors)));
    }

    public override string ToString() => $"GOTO {label}";
}

internal sealed class HandLabeled(HandDefinition label, HandCommand command) : HandCommand
{
    public (HandDefinition Label, HandCommand Command) Parts => (label, command);

    public override void LayOut(int start)
    {
        Ahead.Of(this);
        label.Allot(start);
        command.LayOut(Start = start);
        (Size, Labels) = (command.Size, label.Symbols + command.Labels);
    }

    public override Rope<Instruction> Translate(int free, SymbolTable scope, SymbolTable targets, List<CompileError> errors)
    {
        Inherit(free, scope, targets);
        return Code = command.Translate(free, scope, targets, errors);
    }

    public override string ToString() => $"{label}: {command}";
}

internal sealed class HandBlock(HandDeclaring declarations, HandCommand commands) : HandCommand
{
    public (HandDeclaring Declarations, HandCommand Commands) Parts => (declarations, commands);

    public override void LayOut(int start)
    {
        Ahead.Of(this);
        commands.LayOut(Start = start);
        (Size, Labels) = (commands.Size, Rope.Of<Symbol>());
    }

    public override Rope<Instruction> Translate(int free, SymbolTable scope, SymbolTable targets, List<CompileError> errors)
    {
        Inherit(free, scope, targets);
        declarations.Allot(free);
        Translations.CheckBlock(declarations.Symbols, commands.Labels, errors);
        return Code = commands.Translate(free + declarations.Space, scope.With(declarations.Symbols), SymbolTable.Empty.With(commands.Labels), errors);
    }

    public override string ToString() => $"BEGIN INTEGER {declarations}; {commands} END";
}
