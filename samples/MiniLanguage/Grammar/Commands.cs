using static MiniLanguage.Operation;

namespace MiniLanguage;

/// <summary>One command, or several. Only the program's attributes are read from outside, so no other node keeps its own.</summary>
[Nonterminal]
public abstract partial class Executable
{
    [Inherited(Copy = true, Keep = false)] public partial int Start { get; }

    [Inherited(Copy = true, Keep = false)] public partial int FreeAddress { get; }

    [Inherited(Copy = true, Keep = false)] public partial SymbolTable Scope { get; }

    /// <summary>All the labels of the enclosing block.</summary>
    [Inherited(Copy = true, Keep = false)] public partial SymbolTable Targets { get; }

    [Synthesized(Copy = true, Keep = false)] public partial Rope<Instruction> Code { get; }

    [Synthesized(Copy = true, Keep = false)] public partial int Size { get; }

    /// <summary>The labels that this gives to the enclosing block.</summary>
    [Synthesized(Copy = true, Keep = false)] public partial Rope<Symbol> Labels { get; }
}

[Nonterminal]
public abstract partial class Commands : Executable;

[Production("only")]
public sealed partial class OneCommand(Command only) : Commands;

[Production("earlier ';' last")]
public sealed partial class MoreCommands(Commands earlier, Command last) : Commands
{
    private void Semantics(Rules r)
    {
        r.Define(last.Start, () => Start + earlier.Size);
        r.Define(Code, () => earlier.Code + last.Code);
        r.Define(Size, () => earlier.Size + last.Size);
        r.Define(Labels, () => earlier.Labels + last.Labels);
    }
}

[Nonterminal]
public abstract partial class Command : Executable
{
    private void Defaults(Rules r) => r.Define(Labels, () => Rope.Of<Symbol>());
}

[Production("")]
public sealed partial class EmptyCommand : Command
{
    private void Semantics(Rules r)
    {
        r.Define(Code, () => Rope.Of<Instruction>());
        r.Define(Size, () => 0);
    }
}

[Production("block")]
public sealed partial class BlockCommand(Block block) : Command;

[Production("target ':=' value")]
public sealed partial class Assignment(Variable target, Expression value) : Command
{
    private void Semantics(Rules r)
    {
        r.Define(Code, () => value.Code + Rope.Of<Instruction>(new(Load, value.Address), new(Store, target.Address)));
        r.Define(Size, () => value.Size + 2);
    }
}

[Production("'IF' condition 'THEN' whenTrue 'ELSE' whenFalse")]
public sealed partial class If(Expression condition, Command whenTrue, Command whenFalse) : Command
{
    private void Semantics(Rules r)
    {
        r.Define(whenTrue.Start, () => Start + condition.Size + 1);
        r.Define(whenFalse.Start, () => whenTrue.Start + whenTrue.Size + 1);
        r.Define(Code, () =>
            condition.Code + Rope.Of(new Instruction(JumpIfFalse, condition.Address, whenFalse.Start))
            + whenTrue.Code + Rope.Of(new Instruction(Jump, Target: whenFalse.Start + whenFalse.Size))
            + whenFalse.Code);
        r.Define(Size, () => condition.Size + whenTrue.Size + whenFalse.Size + 2);
        r.Define(Labels, () => whenTrue.Labels + whenFalse.Labels);
    }
}

[Production("'GOTO' label")]
public sealed partial class Goto(LabelUse label) : Command
{
    private void Semantics(Rules r)
    {
        r.Define(Code, () => Rope.Of(new Instruction(Jump, Target: label.Target)));
        r.Define(Size, () => 1);
    }
}

[Production("label ':' command")]
public sealed partial class Labeled(LabelDefinition label, Command command) : Command
{
    private void Semantics(Rules r) => r.Define(Labels, () => label.Labels + command.Labels);
}
