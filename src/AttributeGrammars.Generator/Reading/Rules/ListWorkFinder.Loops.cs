using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace AttributeGrammars.Generator.Reading.Rules;

// Arithmetic on positions: how far a loop or a range goes, and which branch only the ends of the list take.
internal sealed partial class ListWorkFinder
{
    private Extent Combine(IBinaryOperation binary)
    {
        var (left, right) = (Visit(binary.LeftOperand), Visit(binary.RightOperand));
        return binary.OperatorKind switch
        {
            Subtract => left.DistanceTo(right),
            Add when left.IsPosition && right.IsPosition => left.Or(right),
            _ => Extent.Other,
        };
    }

    private Extent SizeOf(IRangeOperation range)
    {
        var end = new Extent(ExtentKind.Length);
        Extent PositionOf(IOperation bound) => bound is IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat } fromEnd
            ? end.DistanceTo(Visit(fromEnd.Operand))
            : Visit(bound);

        var start = range.LeftOperand is { } first ? PositionOf(first) : Extent.Constant;
        return start.DistanceTo(range.RightOperand is { } last ? PositionOf(last) : end);
    }

    private Extent Choose(IConditionalOperation choice)
    {
        Visit(choice.Condition);
        var rare = RareValueOf(choice.Condition);
        return Visit(rare == true ? null : choice.WhenTrue).Or(Visit(rare == false ? null : choice.WhenFalse));
    }

    /// <summary>The value that a condition such as <c>i == 0</c> has for only a few elements, if there is one.</summary>
    private bool? RareValueOf(IOperation condition)
    {
        if (condition is not IBinaryOperation comparison)
        {
            return null;
        }

        var (left, right) = (Visit(comparison.LeftOperand), Visit(comparison.RightOperand));
        if (!left.DistanceTo(right).IsLarge || (left.Kind != ExtentKind.Index && right.Kind != ExtentKind.Index))
        {
            return null;
        }

        // Most indices lie above any constant, and below the length.
        return comparison.OperatorKind switch
        {
            BinaryOperatorKind.Equals => true,
            NotEquals => false,
            LessThan or LessThanOrEqual => left.Kind > right.Kind,
            GreaterThan or GreaterThanOrEqual => left.Kind < right.Kind,
            _ => null,
        };
    }

    private Extent Repeat(IForEachLoopOperation loop)
    {
        GoThrough(Visit(loop.Collection), loop.Collection);
        return Visit(loop.Body);
    }

    private Extent Repeat(ILoopOperation loop, IEnumerable<IOperation> before, IOperation? condition)
    {
        VisitAll(before);
        var limits = Conjuncts(condition).OfType<IBinaryOperation>()
            .Where(test => Counts(loop, test.LeftOperand) || Counts(loop, test.RightOperand));
        var runs = limits.Select(test => (Test: test, Rounds: Visit(test.LeftOperand).DistanceTo(Visit(test.RightOperand)))).ToList();
        if (runs is [var (limit, rounds), ..] && runs.TrueForAll(run => run.Rounds.IsLarge))
        {
            Note(rounds.List, limit);
        }

        return VisitAll(loop.ChildOperations);
    }

    private static IEnumerable<IOperation?> Conjuncts(IOperation? condition)
    {
        for (; condition is IBinaryOperation { OperatorKind: ConditionalAnd } both; condition = both.LeftOperand)
        {
            yield return both.RightOperand;
        }

        yield return condition;
    }

    /// <summary>Whether the loop moves the variable in small steps, unlike a binary search.</summary>
    private static bool Counts(ILoopOperation loop, IOperation variable) =>
        variable is ILocalReferenceOperation { Local: var counter }
        && loop.Descendants().Select(SteppedBy).OfType<ILocalReferenceOperation>()
            .Any(stepped => SymbolEqualityComparer.Default.Equals(stepped.Local, counter));

    private static IOperation? SteppedBy(IOperation operation) => operation switch
    {
        IIncrementOrDecrementOperation step => step.Target,
        ICompoundAssignmentOperation { OperatorKind: Add or Subtract, Value.ConstantValue.HasValue: true } step => step.Target,
        _ => null,
    };
}
