namespace MiniLanguage;

/// <summary>A machine with one accumulator. Its words are unsigned, 16 bits wide, and wrap around.</summary>
public sealed class Machine(Instruction[] code)
{
    public const int WordSize = 2;

    private readonly ushort[] memory = new ushort[1 + (HighestAddress(code) / WordSize)];

    /// <summary>The word at an address. One that no instruction mentions is 0.</summary>
    public ushort this[int address] => memory.ElementAtOrDefault(address / WordSize);

    /// <summary>Runs from the first instruction to past the last. False if that takes more than so many steps.</summary>
    public bool Run(long maxSteps)
    {
        ushort accumulator = 0;
        var next = 0;
        for (var steps = 0L; next < code.Length && steps < maxSteps; steps++)
        {
            var (operation, operand, target) = code[next++];
            switch (operation)
            {
                case Operation.Load:
                    accumulator = memory[operand / WordSize];
                    break;
                case Operation.LoadImmediate:
                    accumulator = (ushort)operand;
                    break;
                case Operation.Store:
                    memory[operand / WordSize] = accumulator;
                    break;
                case Operation.Add:
                    accumulator += memory[operand / WordSize];
                    break;
                case Operation.Multiply:
                    accumulator *= memory[operand / WordSize];
                    break;
                case Operation.Jump:
                case Operation.JumpIfFalse when memory[operand / WordSize] == 0:
                    next = target;
                    break;
            }
        }

        return next >= code.Length;
    }

    private static int HighestAddress(Instruction[] code) =>
        code.Where(instruction => instruction.Operation != Operation.LoadImmediate).Select(instruction => instruction.Operand).DefaultIfEmpty().Max();
}
