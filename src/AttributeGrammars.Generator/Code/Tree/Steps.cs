using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Visits;

namespace AttributeGrammars.Generator.Code.Tree;

/// <summary>The local that takes a value, and whether this is where it is declared.</summary>
internal sealed record Receiver(Local Local, bool IsNew);

/// <summary>Puts the value of an occurrence into a local, into its home, or both.</summary>
internal sealed record Definition(Occurrence Target, Expression Value) : Statement
{
    public Receiver? Receiver { get; init; }

    public Expression? Home { get; init; }

    public override Expression Code
    {
        get
        {
            Expression stored = Home is null ? Value : $"{Home} = {Value}";
            return Receiver switch
            {
                null => $"{stored};",
                { IsNew: false } => $"{Receiver.Local} = {stored};",
                _ => $"{(Annotation.Without(Value) is Null ? Receiver.Local.Type : "var")} {Receiver.Local} = {stored};",
            };
        }
    }

    /// <summary>Most statements are definitions, and this spares making their code. A home has no locals.</summary>
    public override void ForEachLocal(Action<Local> action)
    {
        Receiver?.Local.ForEachLocal(action);
        Value.ForEachLocal(action);
    }

    public override Statement RewriteLine(Func<Expression, Expression> replace) => this with { Value = replace(Value) };
}

/// <summary>A visit to a child, or to the present element of a list.</summary>
/// <param name="Verb">Which of the visit's methods is called.</param>
internal sealed record ChildVisit(Descend Step, Expression Node, VisitSignature Callee, string Verb, IReadOnlyList<Expression> Arguments)
    : Statement
{
    public IReadOnlyList<Receiver> Receivers { get; init; } = [];

    /// <summary>For an element, its index.</summary>
    public Expression? Index { get; init; }

    /// <summary>If this is false the visit is left out, and its results are their defaults.</summary>
    public Expression? Condition { get; init; }

    public Expression Call => $"{Node}.{Callee.Call(Verb, Arguments)}";

    public Expression Result => Condition is null ? Call : $"{Condition} ? {Call} : default";

    public override Expression Code =>
        Receivers.Count > 0 ? Receiving(Result)
        : Condition is null ? $"{Call};"
        : (Expression)$"if ({Condition}) {Call};";

    public Expression Receiving(Expression results) => $"{Expression.Tuple([.. Receivers.Select(Spelled)])} = {results};";

    public override Statement RewriteLine(Func<Expression, Expression> replace) => this with { Arguments = [.. Arguments.Select(replace)] };

    private static Expression Spelled(Receiver receiver) => $"{(receiver.IsNew ? "var " : "")}{receiver.Local}";
}

/// <summary>The point from which another thread could make a visit that comes later. The pass for forks replaces it.</summary>
internal sealed record VisitReady(ChildVisit Visit) : Statement
{
    public override Expression Code => Visit.Call;

    public override Statement RewriteLine(Func<Expression, Expression> replace) =>
        this with { Visit = (ChildVisit)Visit.RewriteLine(replace) };
}

/// <summary>A loop over a list, whose body is for one element.</summary>
/// <param name="Totals">The locals in which it accumulates its folds.</param>
/// <param name="InScope">The other locals that are declared before it.</param>
internal sealed record ListLoop(Loop Step, Cursor Cursor, IReadOnlyList<Local> Totals, IReadOnlyList<Local> InScope) : Statement
{
    public override Expression Code => Step.IsBackward ? Cursor.Backward : Cursor.Forward(from: $"0", to: Cursor.Count);

    /// <summary>The statement before it that gives the cursor its list.</summary>
    public required Statement Opening { get; init; }
}

/// <summary>Enters, checks or finishes the node: the work of the one walk that evaluates all of its attributes.</summary>
internal record Upkeep(Expression Text) : Line(Text);

/// <summary>Starts a visit to the node. For one that needs nothing, its body is the work that is done once.</summary>
internal sealed record Entering(Expression Text, int Visit) : Upkeep(Text);

/// <summary>Ends a visit to the node.</summary>
internal sealed record Leaving(Expression Text) : Upkeep(Text);

/// <summary>Lets the getter of an occurrence give its value before its node is finished.</summary>
internal sealed record Exposure(Expression Text, Occurrence Target) : Upkeep(Text);

/// <summary>The turn of a lazy rule or a signal, which computes nothing. The pass for updates replaces it.</summary>
internal sealed record ValuelessStep(Equation Equation) : Statement
{
    public override Expression Code => $"// {Equation.Target.Slot.Identifier}";
}
