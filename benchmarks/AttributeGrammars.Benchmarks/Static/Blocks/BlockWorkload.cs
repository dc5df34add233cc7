using MiniLanguage;

namespace Benchmarks.Static.Blocks;

/// <summary>The compiler of samples/MiniLanguage, on a random program of nested blocks.</summary>
internal sealed class BlockWorkload : Workload
{
    private static readonly string[] Variables = ["a", "b", "c"];

    protected override Forms Build(int nodes)
    {
        var hand = new Writer().Block(nodes);
        var generated = MiniLanguage.Program.Parse($"{hand}.");
        var memo = MemoPart.Of(hand);
        Func<Rope<Instruction>>[] compilers = [ByHand, Generated, () => new BlockVisitor().Compile(hand), Memoized];
        return compilers.All(compile => compile().SequenceEqual(ByHand()))
            ? new(First(compilers[0]), First(compilers[1]), First(compilers[2]), First(compilers[3]))
            : throw new InvalidOperationException("The listings differ.");

        // Whole listings were compared above; walking one would be most of the time.
        static Func<long> First(Func<Rope<Instruction>> compile) => () => compile().First().Operand;

        Rope<Instruction> ByHand()
        {
            hand.LayOut(0);
            return hand.Translate(0, SymbolTable.Empty, SymbolTable.Empty, []);
        }

        Rope<Instruction> Generated()
        {
            generated.Evaluate();
            return generated.Code;
        }

        Rope<Instruction> Memoized()
        {
            memo.Gather([]);
            return memo.Code;
        }
    }

    /// <summary>Builds the tree that the parser would, with blocks of some hundred nodes at the bottom.</summary>
    private sealed class Writer
    {
        private const int NodesOfAPlainBlock = 500;
        private const int Fanout = 4;

        private readonly Random random = new(1);
        private int made;

        public HandBlock Block(int nodes)
        {
            var end = made + nodes;
            var identifiers = Variables.Skip(1).Aggregate(Listed(new HandDefinition(Variables[0]), null), (earlier, name) => Listed(earlier, new HandDefinition(name)));
            var declarations = Listed(Listed(null, null), Listed(identifiers, null));
            HandCommand commands = new HandOne(new HandLabeled(new("top"), Command()));
            for (made += 14; made < end; made++)
            {
                commands = new HandSequence(commands, nodes > NodesOfAPlainBlock ? new HandOne(Block(Math.Min(nodes / Fanout, end - made))) : Command());
            }

            return new(declarations, commands);

            static HandDeclarations Listed(HandDeclaring? earlier, HandDeclaring? last) => new(earlier, last);
        }

        private HandCommand Command() => Made<HandCommand>(random.Next(8) switch
        {
            0 => new HandIf(Expression(0), Command(), Command()),
            1 => new HandGoto(Made(new HandName(new string("top")))),
            _ => new HandAssignment(Name(), Expression(0)),
        });

        private HandOperand Expression(int depth) =>
            Made<HandOperand>(random.Next(3) == 0 ? new HandOperation(Expression(depth), Operation.Add, Term(depth)) : new HandUnit(Term(depth)));

        private HandOperand Term(int depth) =>
            Made<HandOperand>(random.Next(4) == 0 ? new HandOperation(Term(depth), Operation.Multiply, Factor(depth)) : new HandUnit(Factor(depth)));

        private HandOperand Factor(int depth) => Made<HandOperand>(random.Next(depth < 3 ? 7 : 6) switch
        {
            6 => new HandParentheses(Expression(depth + 1)),
            < 2 => new HandUnit(Made(new HandNumber((ushort)random.Next(100)))),
            _ => new HandVariable(Name()),
        });

        // A parser makes a string for each name, too.
        private HandName Name() => Made(new HandName(new string(Variables[random.Next(Variables.Length)])));

        private T Made<T>(T node)
        {
            made++;
            return node;
        }
    }
}
