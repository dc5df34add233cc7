namespace MiniLanguage;

[Grammar(Skip = @"\s+|//[^\r\n]*", IgnoreCase = true)]
[Production("block '.'")]
public sealed partial class Program(Block block)
{
    [Synthesized(Copy = true)] public partial Rope<Instruction> Code { get; }

    /// <summary>The number of instructions.</summary>
    [Synthesized(Copy = true)] public partial int Size { get; }

    /// <summary>The variables of the outermost block, in order of declaration.</summary>
    [Synthesized(Copy = true)] public partial Rope<Symbol> Variables { get; }

    [Collected] public partial IReadOnlyList<CompileError> Errors { get; }

    private void Semantics(Rules r)
    {
        r.Define(block.Start, () => 0);
        r.Define(block.FreeAddress, () => 0);
        r.Define(block.Scope, () => SymbolTable.Empty);
    }
}

[Production("'BEGIN' declarations commands 'END'")]
public sealed partial class Block(Declarations declarations, Commands commands)
{
    /// <summary>The address of the first instruction.</summary>
    [Inherited(Copy = true, Keep = false)] public partial int Start { get; }

    /// <summary>The first data address that nothing outside uses.</summary>
    [Inherited(Copy = true, Keep = false)] public partial int FreeAddress { get; }

    /// <summary>The variables that are visible here.</summary>
    [Inherited(Copy = true, Keep = false)] public partial SymbolTable Scope { get; }

    [Synthesized(Copy = true, Keep = false)] public partial Rope<Instruction> Code { get; }

    /// <summary>The number of instructions. It is known before the code is, which is what lets a jump go forward.</summary>
    [Synthesized(Copy = true, Keep = false)] public partial int Size { get; }

    [Synthesized(Copy = true, Keep = false)] public partial Rope<Symbol> Variables { get; }

    private void Semantics(Rules r)
    {
        r.Define(commands.FreeAddress, () => FreeAddress + declarations.Space);
        r.Define(commands.Scope, () => Scope.With(declarations.Variables));

        // The labels go up out of the commands, and come down again as a table.
        r.Define(commands.Targets, () => SymbolTable.Empty.With(commands.Labels));
    }

    private void Checks(Rules r)
    {
        r.ContributeAll((Program p) => p.Errors, () => Symbol.Duplicates(declarations.Variables, "variable"));
        r.ContributeAll((Program p) => p.Errors, () => Symbol.Duplicates(commands.Labels, "label"));
    }
}
