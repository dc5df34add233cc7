using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Tiny;

/// <summary>Runs a script that has no problems. So every name has its variable, and every cast succeeds.</summary>
public sealed class Interpreter(TextWriter output)
{
    // Nodes are records, so two definitions of the same name would otherwise be one key.
    private readonly Dictionary<Definition, object> values = new(ReferenceEqualityComparer.Instance);

    /// <exception cref="RunException">The script divides by zero, overflows, or is nested too deeply.</exception>
    public void Run(Script script) => ExecuteAll(script.Statements);

    private void ExecuteAll(IEnumerable<Statement> statements)
    {
        foreach (var statement in statements)
        {
            Execute(statement);
        }
    }

    private void Execute(Statement statement)
    {
        RequireStack(statement);
        switch (statement)
        {
            case Declaration(var defined, var value):
                values[defined] = Evaluate(value);
                break;
            case Assignment(var target, var value):
                values[target.Variable!.Definition] = Evaluate(value);
                break;
            case Print(var value):
                output.WriteLine(Show(Evaluate(value)));
                break;
            case While(var condition, var body):
                while (BoolOf(condition))
                {
                    Execute(body);
                }

                break;
            case If(var condition, var then, var otherwise):
                if (BoolOf(condition))
                {
                    Execute(then);
                }
                else if (otherwise is not null)
                {
                    Execute(otherwise);
                }

                break;
            case Block(var statements):
                ExecuteAll(statements);
                break;
            default:
                throw new UnreachableException($"No case runs {statement.GetType().Name}.");
        }
    }

    private object Evaluate(Expr expr)
    {
        RequireStack(expr);
        return expr switch
        {
            Or(var left, _, var right) => BoolOf(left) || BoolOf(right),
            And(var left, _, var right) => BoolOf(left) && BoolOf(right),
            Equality(var left, "==", var right) => Equals(Evaluate(left), Evaluate(right)),
            Equality(var left, "!=", var right) => !Equals(Evaluate(left), Evaluate(right)),
            Comparison(var left, "<", var right) => IntOf(left) < IntOf(right),
            Comparison(var left, "<=", var right) => IntOf(left) <= IntOf(right),
            Comparison(var left, ">", var right) => IntOf(left) > IntOf(right),
            Comparison(var left, ">=", var right) => IntOf(left) >= IntOf(right),
            Sum(var left, "+", var right) => Fit(IntOf(left) + IntOf(right), expr),
            Sum(var left, "-", var right) => Fit(IntOf(left) - IntOf(right), expr),
            Product(var left, "*", var right) => Fit(IntOf(left) * IntOf(right), expr),
            Product(var left, "/", var right) => Fit(IntOf(left) / DivisorOf(right), expr),
            Product(var left, "%", var right) => Fit(IntOf(left) % DivisorOf(right), expr),
            Negative(var operand) => Fit(-IntOf(operand), expr),
            Not(var operand) => !BoolOf(operand),
            Parenthesized(var inner) => Evaluate(inner),
            IntLiteral(var value) => value,
            BoolLiteral(var value) => value,
            Use use => values[use.Variable!.Definition],
            _ => throw new UnreachableException($"No case evaluates {expr.GetType().Name}."),
        };
    }

    private bool BoolOf(Expr expr) => (bool)Evaluate(expr);

    /// <summary>As a long, so that an operation on two of them can't overflow before <see cref="Fit"/> sees its result.</summary>
    private long IntOf(Expr expr) => (int)Evaluate(expr);

    private long DivisorOf(Expr expr)
    {
        var divisor = IntOf(expr);
        return divisor != 0 ? divisor : throw new RunException(expr, "Division by zero.");
    }

    private static int Fit(long result, Expr expr) =>
        result is >= int.MinValue and <= int.MaxValue ? (int)result : throw new RunException(expr, $"{result} doesn't fit an int.");

    private static string Show(object value) => value switch
    {
        true => "true",
        false => "false",
        _ => $"{value}",
    };

    /// <summary>A stack overflow can't be caught, and would end the process.</summary>
    private static void RequireStack(Node node)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new RunException(node, "This is nested too deeply to run.");
        }
    }
}
