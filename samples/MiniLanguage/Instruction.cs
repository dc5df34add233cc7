using System.Runtime.InteropServices;

namespace MiniLanguage;

public enum Operation : byte
{
    Load,
    LoadImmediate,
    Store,
    Add,
    Multiply,
    Jump,
    JumpIfFalse,
}

/// <param name="Operation">What to do.</param>
/// <param name="Operand">A data address, in bytes, or the number to load.</param>
/// <param name="Target">Where a jump goes, in instructions.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public readonly record struct Instruction(Operation Operation, int Operand = 0, int Target = 0)
{
    public override string ToString() => Operation switch
    {
        Operation.Load => $"L {Operand}",
        Operation.LoadImmediate => $"Li {Operand}",
        Operation.Store => $"S {Operand}",
        Operation.Add => $"A {Operand}",
        Operation.Multiply => $"M {Operand}",
        Operation.Jump => $"J {Target}",
        _ => $"JF {Operand} {Target}",
    };
}
