using MiniLanguage;

namespace Benchmarks.Static.Blocks;

/// <summary>The block language as memoized properties. A node asks its parent for what it inherits; the default is a copy.</summary>
internal abstract class MemoPart
{
    private Memo<int> start, free, size, address;
    private Memo<SymbolTable> scope, targets;
    private Memo<Rope<Instruction>> code;
    private Memo<Rope<Symbol>> symbols;
    private MemoPart? parent;

    protected MemoPart(MemoPart? first = null, MemoPart? second = null, MemoPart? third = null)
    {
        (First, Second, Third) = (first!, second!, third!);
        first?.parent = this;
        second?.parent = this;
        third?.parent = this;
    }

    public int Start => start.IsKnown ? start.Value : start.Set(parent?.StartOf(this) ?? 0);

    public int Free => free.IsKnown ? free.Value : free.Set(parent?.FreeOf(this) ?? 0);

    public SymbolTable Scope => scope.IsKnown ? scope.Value : scope.Set(parent?.ScopeBelow() ?? SymbolTable.Empty);

    public SymbolTable Targets => targets.IsKnown ? targets.Value : targets.Set(parent!.TargetsBelow());

    public int Size => size.IsKnown ? size.Value : size.Set(Measure());

    public int Address => address.IsKnown ? address.Value : address.Set(Locate());

    public Rope<Instruction> Code => code.IsKnown ? code.Value : code.Set(Translate());

    public Rope<Symbol> Symbols => symbols.IsKnown ? symbols.Value : symbols.Set(Declare());

    protected MemoPart First { get; }

    protected MemoPart Second { get; }

    protected MemoPart Third { get; }

    public static MemoPart Of(object? twin) => twin switch
    {
        HandOne one => new Unit(Of(one.Only)),
        HandUnit unit => new Unit(Of(unit.Only)),
        HandSequence { Parts: var (earlier, last) } => new Sequence(Of(earlier), Of(last)),
        HandAssignment { Parts: var (target, value) } => new Assignment(Of(target), Of(value)),
        HandIf { Parts: var (condition, yes, no) } => new If(Of(condition), Of(yes), Of(no)),
        HandGoto jump => new Goto(new Name($"{jump.Label}", isLabel: true)),
        HandLabeled { Parts: var (label, command) } => new Labeled(new Definition($"{label}", isLabel: true), Of(command)),
        HandBlock { Parts: var (declarations, commands) } => new Block(Of(declarations), Of(commands)),
        HandOperation { Parts: var (left, operation, right) } => new Arithmetic(Of(left), operation, Of(right)),
        HandNumber number => new Number(number.Value),
        HandVariable variable => new Unit(Of(variable.Name)),
        HandName name => new Name($"{name}", isLabel: false),
        HandDefinition definition => new Definition($"{definition}", isLabel: false),
        HandDeclarations { Parts: ({ } earlier, { } last) } => new Declarations(Of(earlier), Of(last)),
        HandDeclarations { Parts: ({ } only, null) } => new Unit(Of(only)),
        _ => new Nothing(),
    };

    public virtual void Gather(List<CompileError> errors)
    {
        First?.Gather(errors);
        Second?.Gather(errors);
        Third?.Gather(errors);
    }

    protected virtual int StartOf(MemoPart child) => Start;

    protected virtual int FreeOf(MemoPart child) => Free;

    protected virtual SymbolTable ScopeBelow() => Scope;

    protected virtual SymbolTable TargetsBelow() => Targets;

    protected virtual int Measure() => 0;

    protected virtual int Locate() => Free;

    protected virtual Rope<Instruction> Translate() => Rope.Of<Instruction>();

    protected virtual Rope<Symbol> Declare() => Rope.Of<Symbol>();

    private sealed class Nothing : MemoPart;

    private sealed class Unit(MemoPart only) : MemoPart(only)
    {
        protected override int Measure() => First.Size;

        protected override int Locate() => First.Address;

        protected override Rope<Instruction> Translate() => First.Code;

        protected override Rope<Symbol> Declare() => First.Symbols;
    }

    private class Sequence(MemoPart earlier, MemoPart last) : MemoPart(earlier, last)
    {
        protected override int StartOf(MemoPart child) => child == First ? Start : Start + First.Size;

        protected override int Measure() => First.Size + Second.Size;

        protected override Rope<Instruction> Translate() => First.Code + Second.Code;

        protected override Rope<Symbol> Declare() => First.Symbols + Second.Symbols;
    }

    private sealed class Declarations(MemoPart earlier, MemoPart last) : Sequence(earlier, last)
    {
        protected override int FreeOf(MemoPart child) => child == First ? Free : Free + First.Size;
    }

    private sealed class Assignment(MemoPart target, MemoPart value) : MemoPart(target, value)
    {
        protected override int Measure() => Second.Size + 2;

        protected override Rope<Instruction> Translate() => Translations.Assign(First.Address, Second.Code, Second.Address);
    }

    private sealed class If(MemoPart condition, MemoPart yes, MemoPart no) : MemoPart(condition, yes, no)
    {
        protected override int StartOf(MemoPart child) => child == Second ? Start + First.Size + 1 : Second.Start + Second.Size + 1;

        protected override int Measure() => First.Size + Second.Size + Third.Size + 2;

        protected override Rope<Instruction> Translate() => Translations.Branch(First.Code, First.Address, Second.Code, Third.Code, Third.Start, Third.Size);

        protected override Rope<Symbol> Declare() => Second.Symbols + Third.Symbols;
    }

    private sealed class Goto(MemoPart label) : MemoPart(label)
    {
        protected override int Measure() => 1;

        protected override Rope<Instruction> Translate() => Rope.Of(new Instruction(Operation.Jump, Target: First.Address));
    }

    private sealed class Labeled(MemoPart label, MemoPart command) : MemoPart(label, command)
    {
        protected override int Measure() => Second.Size;

        protected override Rope<Instruction> Translate() => Second.Code;

        protected override Rope<Symbol> Declare() => First.Symbols + Second.Symbols;
    }

    private sealed class Block(MemoPart declarations, MemoPart commands) : MemoPart(declarations, commands)
    {
        public override void Gather(List<CompileError> errors)
        {
            Translations.CheckBlock(First.Symbols, Second.Symbols, errors);
            base.Gather(errors);
        }

        protected override int FreeOf(MemoPart child) => child == First ? Free : Free + First.Size;

        protected override SymbolTable ScopeBelow() => Scope.With(First.Symbols);

        protected override SymbolTable TargetsBelow() => SymbolTable.Empty.With(Second.Symbols);

        protected override int Measure() => Second.Size;

        protected override Rope<Instruction> Translate() => Second.Code;
    }

    private sealed class Arithmetic(MemoPart left, Operation operation, MemoPart right) : MemoPart(left, right)
    {
        protected override int FreeOf(MemoPart child) => child == First ? Free : Free + Machine.WordSize;

        protected override int Measure() => First.Size + Second.Size + 3;

        protected override Rope<Instruction> Translate() => Translations.Operate(First.Code, First.Address, operation, Second.Code, Second.Address, Address);
    }

    private sealed class Number(int value) : MemoPart
    {
        protected override int Measure() => 2;

        protected override Rope<Instruction> Translate() => Translations.Constant(value, Address);
    }

    private sealed class Definition(string text, bool isLabel) : MemoPart
    {
        protected override int Measure() => Machine.WordSize;

        protected override Rope<Symbol> Declare() => Rope.Of(new Symbol(text, isLabel ? Start : Free, default));
    }

    private sealed class Name(string text, bool isLabel) : MemoPart
    {
        private Memo<Symbol?> declaration;

        private Symbol? Declaration => declaration.IsKnown ? declaration.Value : declaration.Set((isLabel ? Targets : Scope).Find(text));

        public override void Gather(List<CompileError> errors) => Translations.AddressOf(Declaration, text, errors);

        protected override int Locate() => Declaration?.Address ?? 0;
    }
}
