using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>What stands around a rule or an effect in an update: its guard, its reason, and the record of what it sees.</summary>
internal sealed class RuleRuns(TypeContext context, Production production, VisitValues values, ChangeCode changes)
{
    private readonly UpdatePlan updates = context.Plan.Updates!;
    private readonly Local walk = values.Walk;

    public bool IsTraced => context.Grammar.Options.Trace == true;

    /// <summary>Statements that run only if something has changed that the equation reads, or that it saw when it last ran.</summary>
    public Line Guarded(Equation equation, IEnumerable<Statement> body)
    {
        var test = changes.Test(equation);
        var guard = UpdatePlan.MayObserve(equation.Calls, equation.Uses) ? Due(test, KeyOf(equation)) : test;
        return Line.Block($"if ({guard})", body) with { Comment = changes.Names(equation.Uses, equation) };
    }

    /// <summary>A call that is true, and gives the next traced rule its reason.</summary>
    /// <param name="equation">Null in a new node.</param>
    public Expression Explaining(Equation? equation) => $"{walk}.Explain({ReasonOf(equation)})";

    /// <summary>What takes the place of a lazy value that is forgotten: in a traced grammar, why its rule will run.</summary>
    /// <param name="equation">Null in a new node.</param>
    public Expression Forgotten(Equation? equation) => IsTraced ? $"{walk}.ReasonFor({ReasonOf(equation)})" : new Null();

    /// <summary>The statement that runs an equation, with those that must come before and after it.</summary>
    public List<Statement> Running(Equation equation, Statement run, bool isNodeNew, bool explains = true)
    {
        Statement[] reason = IsTraced && explains ? [new Line($"{Explaining(isNodeNew ? null : equation)};")] : [];
        return [.. reason, .. Observed([.. equation.Calls], [.. equation.Uses], equation, KeyOf(equation), run)];
    }

    public Line Effect(int index, Statement run)
    {
        var effect = production.Effects[index];
        Expression key = $"this, {updates.NumberOfEffect(production, index)}";
        var test = changes.Test(effect.Uses, equation: null);
        var guard = UpdatePlan.MayObserve([effect], effect.Uses) ? Due(test, key) : test;
        var block = Line.Block($"if ({guard})", Observed([effect], [.. effect.Uses], equation: null, key, run));
        return block with { Comment = changes.Names(effect.Uses, equation: null) };
    }

    private Expression ReasonOf(Equation? equation) =>
        equation is null ? changes.OwnPlace : $"{changes.OwnPlace}, {changes.Reason(equation)}";

    private Expression Due(Expression test, Expression key) => $"{walk}.IsDue({test}, {changes.OwnPlace}, {key})";

    private Expression KeyOf(Equation equation) => production.ChildOf(equation.Target) is { IsList: true }
        ? $"this, {updates.NumberOf(production, equation)}, {values.Index}"
        : (Expression)$"this, {updates.NumberOf(production, equation)}";

    private List<Statement> Observed(List<Call> calls, List<Use> uses, Equation? equation, Expression key, Statement run)
    {
        Line record = new($"{walk}.Record({key});");
        if (!updates.MayReadUnseen(calls, uses))
        {
            return UpdatePlan.MayObserve(calls, uses) ? [run, record] : [run];
        }

        var getters = uses.Where(use => !use.IsOperand).Select(use => SeenRead(use, equation)).Distinct<Expression>(SameCode.Instance);
        return [new Line($"{walk}.WatchReads(){Expression.Concat(getters)};"), run, record];
    }

    private Expression SeenRead(Use use, Equation? equation)
    {
        var (child, name) = (production.ChildOf(use.Occurrence), CSharpText.Literal(use.Occurrence.Slot.Name));
        if (use.OfNeighbour)
        {
            var cursor = values.Cursor!;
            return $".Of({cursor.IsAtStart(equation!.IsBackward)} ? null : {cursor.Neighbour(equation.IsBackward).Element}, {name})";
        }

        var nodes = child is null ? Text.This : values.AccessTo(child);
        return $".{(child is { IsList: true } ? "OfEach" : "Of")}({nodes}, {name})";
    }
}
