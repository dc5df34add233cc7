using MiniLanguage;
using static MiniLanguage.Operation;

namespace Benchmarks.Static.Blocks;

/// <summary>The bodies of the block language's rules, for all its baselines.</summary>
internal static class Translations
{
    public static Rope<Instruction> Constant(int value, int address) => Rope.Of<Instruction>(new(LoadImmediate, value), new(Store, address));

    public static Rope<Instruction> Operate(Rope<Instruction> left, int leftAddress, Operation operation, Rope<Instruction> right, int rightAddress, int address) =>
        left + right + Rope.Of<Instruction>(new(Load, leftAddress), new(operation, rightAddress), new(Store, address));

    public static Rope<Instruction> Assign(int target, Rope<Instruction> value, int address) => value + Rope.Of<Instruction>(new(Load, address), new(Store, target));

    public static Rope<Instruction> Branch(Rope<Instruction> condition, int address, Rope<Instruction> yes, Rope<Instruction> no, int noStart, int noSize) =>
        condition + Rope.Of(new Instruction(JumpIfFalse, address, noStart)) + yes + Rope.Of(new Instruction(Jump, Target: noStart + noSize)) + no;

    public static int AddressOf(Symbol? declaration, string name, List<CompileError> errors)
    {
        if (declaration is null)
        {
            errors.Add(new(default, $"'{name}' is not declared."));
        }

        return declaration?.Address ?? 0;
    }

    public static void CheckBlock(Rope<Symbol> variables, Rope<Symbol> labels, List<CompileError> errors)
    {
        errors.AddRange(Symbol.Duplicates(variables, "variable"));
        errors.AddRange(Symbol.Duplicates(labels, "label"));
    }
}
