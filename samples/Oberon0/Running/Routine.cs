using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;

namespace Oberon0;

/// <summary>Code that is compiled when it first runs, and the words that its frame takes.</summary>
public sealed class Routine(Expression code, long frameSize = 0)
{
    private Func<Machine, int, int>? compiled;

    public long FrameSize => frameSize;

    /// <summary>Runs the code. An integer or a boolean gives its value, and a statement gives 0.</summary>
    public int Run(Machine machine, int frame)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw machine.Failure("The stack is full. Does a recursion never end?");
        }

        return (compiled ?? Compile())(machine, frame);
    }

    private Func<Machine, int, int> Compile()
    {
        // This thread's stack may be nearly full, so the compiler runs on another.
        return compiled = Task.Run(() =>
        {
            var body = new Splitter().Visit(code);
            var result = body.Type == typeof(void) ? Expression.Block(body, Emit.Zero) : Emit.AsInteger(body);
            return Expression.Lambda<Func<Machine, int, int>>(result, Emit.Machine, Emit.Frame).Compile();
        }).GetAwaiter().GetResult();
    }

    /// <summary>
    /// .NET can't compile a method of any size or depth. This keeps the first nodes of a tree, and turns what hangs below them
    /// into calls of further routines.
    /// </summary>
    private sealed class Splitter : ExpressionVisitor
    {
        private const int MostNodes = 4_000;
        private const int MostDepth = 150;

        private int nodes;
        private int depth;

        [return: NotNullIfNotNull(nameof(node))]
        public override Expression? Visit(Expression? node)
        {
            (nodes, depth) = (nodes + 1, depth + 1);
            var kept = (nodes > MostNodes || depth > MostDepth) && CanStandAlone(node) ? Apart(node) : base.Visit(node);
            depth--;
            return kept;
        }

        private static Expression Apart(Expression node)
        {
            var call = Expression.Call(Expression.Constant(new Routine(node)), nameof(Run), null, Emit.Machine, Emit.Frame);
            return node.Type == typeof(void) ? Expression.Block(typeof(void), call) : node.Type == typeof(bool) ? Emit.AsBoolean(call) : call;
        }

        // A loop's exit stays with its loop, and the target of an assignment with its assignment.
        private static bool CanStandAlone([NotNullWhen(true)] Expression? node) =>
            node is BlockExpression or BinaryExpression or UnaryExpression or ConditionalExpression { IfFalse: not GotoExpression };
    }
}
