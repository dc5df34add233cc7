using MiniLanguage;

namespace Benchmarks.Static.Blocks;

/// <summary>The same two passes outside the nodes, with the attributes in dictionaries.</summary>
internal sealed class BlockVisitor
{
    private readonly Dictionary<object, int> starts = [], sizes = [], frees = [], addresses = [];
    private readonly Dictionary<object, Rope<Symbol>> symbols = [];
    private readonly Dictionary<object, SymbolTable> scopes = [], targetTables = [];
    private readonly Dictionary<object, Rope<Instruction>> codes = [];
    private readonly List<CompileError> errors = [];

    public Rope<Instruction> Compile(HandBlock program)
    {
        LayOut(program, 0);
        return Translate(program, 0, SymbolTable.Empty, SymbolTable.Empty);
    }

    private int LayOut(HandCommand command, int start)
    {
        starts[command] = start;
        var none = Rope.Of<Symbol>();
        (sizes[command], symbols[command]) = command switch
        {
            HandOne one => (LayOut(one.Only, start), symbols[one.Only]),
            HandSequence { Parts: var (earlier, last) } => (LayOut(earlier, start) + LayOut(last, start + sizes[earlier]), symbols[earlier] + symbols[last]),
            HandAssignment assignment => (Measure(assignment.Parts.Value) + 2, none),
            HandIf { Parts: var (condition, yes, no) } =>
                (Measure(condition) + LayOut(yes, start + sizes[condition] + 1) + LayOut(no, starts[yes] + sizes[yes] + 1) + 2, symbols[yes] + symbols[no]),
            HandLabeled { Parts: var (label, inner) } => (LayOut(inner, start), Allot(label, start) + symbols[inner]),
            HandBlock block => (LayOut(block.Parts.Commands, start), none),
            _ => (1, none),
        };
        return sizes[command];
    }

    private int Measure(HandOperand operand) => sizes[operand] = operand switch
    {
        HandUnit unit => Measure(unit.Only),
        HandOperation { Parts: var (left, _, right) } => Measure(left) + Measure(right) + 3,
        HandNumber => 2,
        _ => 0,
    };

    private Rope<Symbol> Allot(HandDeclaring? declaring, int free)
    {
        if (declaring is null)
        {
            return Rope.Of<Symbol>();
        }

        frees[declaring] = free;
        (symbols[declaring], sizes[declaring]) = declaring is HandDeclarations { Parts: var (earlier, last) }
            ? (Allot(earlier, free) + Allot(last, free + SpaceOf(earlier)), SpaceOf(earlier) + SpaceOf(last))
            : (Rope.Of(new Symbol($"{declaring}", free, default)), Machine.WordSize);
        return symbols[declaring];

        int SpaceOf(HandDeclaring? part) => part is null ? 0 : sizes[part];
    }

    private Rope<Instruction> Translate(HandCommand command, int free, SymbolTable scope, SymbolTable targets)
    {
        (frees[command], scopes[command], targetTables[command]) = (free, scope, targets);
        if (command is HandBlock { Parts: var (declarations, commands) })
        {
            Translations.CheckBlock(Allot(declarations, free), symbols[commands], errors);
            return codes[command] = Translate(commands, free + sizes[declarations], scope.With(symbols[declarations]), SymbolTable.Empty.With(symbols[commands]));
        }

        return codes[command] = command switch
        {
            HandOne one => Below(one.Only),
            HandSequence { Parts: var (earlier, last) } => Below(earlier) + Below(last),
            HandAssignment { Parts: var (target, value) } => Translations.Assign(Resolve(target, scope), Translate(value, free, scope), addresses[value]),
            HandIf { Parts: var (condition, yes, no) } => Translations.Branch(Translate(condition, free, scope), addresses[condition], Below(yes), Below(no), starts[no], sizes[no]),
            HandLabeled labeled => Below(labeled.Parts.Command),
            _ => Rope.Of(new Instruction(Operation.Jump, Target: Resolve(((HandGoto)command).Label, targets))),
        };

        Rope<Instruction> Below(HandCommand child) => Translate(child, free, scope, targets);
    }

    private Rope<Instruction> Translate(HandOperand operand, int free, SymbolTable scope)
    {
        (frees[operand], scopes[operand]) = (free, scope);
        (codes[operand], addresses[operand]) = operand switch
        {
            HandUnit unit => (Translate(unit.Only, free, scope), addresses[unit.Only]),
            HandOperation { Parts: var (left, operation, right) } =>
                (Translations.Operate(Translate(left, free, scope), addresses[left], operation, Translate(right, free + Machine.WordSize, scope), addresses[right], free), free),
            HandNumber number => (Translations.Constant(number.Value, free), free),
            _ => (Rope.Of<Instruction>(), Resolve(((HandVariable)operand).Name, scope)),
        };
        return codes[operand];
    }

    private int Resolve(HandName name, SymbolTable table) => addresses[name] = Translations.AddressOf((scopes[name] = table).Find(name.ToString()), name.ToString(), errors);
}
