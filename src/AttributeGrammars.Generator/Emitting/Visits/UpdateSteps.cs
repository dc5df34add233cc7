using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Code;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>The nodes that a method of an incremental grammar is written for.</summary>
internal enum NodeAge
{
    /// <summary>They have no values, so every rule runs. Their children may have some.</summary>
    New,

    /// <summary>They have values from before.</summary>
    Old,

    Either,
}

/// <summary>Transforms the steps of one method of an incremental grammar.</summary>
internal sealed class UpdateSteps
{
    private const int ItemsAhead = 12;

    private readonly TypeContext context;
    private readonly Production production;
    private readonly VisitValues values;
    private readonly NodeAge age;
    private readonly UpdatePlan updates;
    private readonly ChangeCode changes;
    private readonly RuleRuns runs;
    private readonly Local walk;

    public UpdateSteps(TypeContext context, Production production, VisitValues values, NodeAge age)
    {
        (this.context, this.production, this.values, this.age) = (context, production, values, age);
        (updates, walk, changes) = (context.Plan.Updates!, values.Walk, new(context, production, values));
        runs = new(context, production, values, changes);
    }

    /// <summary>Null in a sweep.</summary>
    public Plan? Plan { get; init; }

    private bool IsNew => age == NodeAge.New;

    public List<Statement> Of(IEnumerable<Statement> steps) => [.. steps.SelectMany(Of)];

    private List<Statement> Of(Statement step) => step switch
    {
        Definition { Value: RuleValue rule } definition => Defining(definition, rule),
        Definition { Target: { IsOnThisNode: true, Slot.IsInherited: true }, Value: Local given } definition when !IsNew =>
            [Receiving(definition, given)],
        Definition { Target.Slot.IsLazy: true } forgetting => IsNew ? [forgetting with { Value = runs.Forgotten(equation: null) }] : [],
        ValuelessStep valueless => IsNew ? [] : [PassingOn(valueless.Equation)],
        Exposure { Target.IsOnThisNode: false } exposure when !IsNew => [new Line($"{Awaiting(exposure.Target)};"), exposure],
        ChildVisit visit => Visiting(visit),
        ListLoop loop => Looping(loop),
        { Body: { } body } => [step with { Body = Of(body) }],
        _ => [step],
    };

    private Expression Awaiting(Occurrence inherited) => $"{walk}.AwaitNewNode({changes.Arguments(production.ChildOf(inherited))})";

    private Expression Same(Occurrence target, Expression one, Expression other) => SameValues.Of(context.Grammar, target.Slot, one, other);

    /// <summary>If the value is the same, the rules go on with the old one.</summary>
    private Line Receiving(Definition store, Local given)
    {
        Expression change = $"{{ {store.Home!} = {given}; {changes.Adding(store.Target)} }}";
        return new($"if ({Same(store.Target, store.Home!, given)}) {given} = {store.Home!}; else {change}");
    }

    /// <summary>What has no value to compare has changed if what it reads has. A lazy rule then runs again at the next read.</summary>
    private Line PassingOn(Equation equation)
    {
        var slot = equation.Target.Slot;
        Expression forgetting = slot.Timing == Timing.OnFirstRead
            ? $"{context.Names.Progress(production.Type, slot)} = {runs.Forgotten(equation)}; "
            : (Expression)$"";
        return new($"if ({changes.Test(equation)}) {{ {forgetting}{changes.Adding(equation.Target)} }}") { Comment = slot.Name };
    }

    private List<Statement> Visiting(ChildVisit visit)
    {
        var child = visit.Step.Child;
        Line adopting = new($"{walk}.Adopt({visit.Node}, {changes.PlaceOf(child)}, this);");
        List<Statement> statements = visit.Step.Visit == 0 ? [adopting, visit] : [visit];
        return child.ComputedBy is null
            ? statements
            : [new Line($"{walk}.BeginBorrowing();"), .. statements, new Line($"{walk}.EndBorrowing();")];
    }

    private List<Statement> Looping(ListLoop loop)
    {
        List<Statement> before = [];
        (values.Cursor, changes.BeforeLoop) = (loop.Cursor, before);
        var body = Of(loop.Body!);
        (values.Cursor, changes.BeforeLoop) = (null, null);
        return [.. before, loop with { Body = loop.Step.Body.Any(step => step is Descend) ? [LookingAhead(loop), .. body] : body }];
    }

    /// <summary>An edit in a long list skips the subtrees of its other items, and so would wait for memory at each.</summary>
    private Line LookingAhead(ListLoop loop)
    {
        var cursor = loop.Cursor;
        Expression index = $"{cursor.Index} {(loop.Step.IsBackward ? "-" : "+")} {ItemsAhead}";
        Expression isInList = loop.Step.IsBackward ? $"{index} >= 0" : (Expression)$"{index} < {cursor.Count}";
        return new($"if ({isInList} && {walk}.IsAmongOldNodes) {Runtime.Walk}.LookAhead({cursor.List}[{index}]);");
    }

    private List<Statement> Defining(Definition definition, RuleValue rule)
    {
        var (equation, target) = (rule.Equation, definition.Target);
        var isTracked = updates.IsTracked(production, target);

        // A bag that only a later rule of this node takes is joined anew, for no more than it would cost to test its parts.
        var isLocalBag = equation.Value is Join && !production.Left.Numbers.ContainsKey(target.Slot);
        if (isTracked && definition.Home is not null && !isLocalBag && !(IsNew && target.IsOnThisNode))
        {
            return Comparing(definition, rule);
        }

        if (IsNew)
        {
            return runs.Running(equation, definition, isNodeNew: true);
        }

        if (!target.IsOnThisNode && (equation.Calls.Any() || equation.Uses.Any(use => use.ThroughGetter)) && IsGuarded(equation))
        {
            return Handing(definition, equation);
        }

        // A fold's value is in its local by now, and only a trace has anything left to do.
        var steps = runs.IsTraced && definition is { Receiver: null, Home: null }
            ? [new Line($"if ({IsTracedStep(equation)}) {rule};")]
            : Repeating(rule, value => definition with { Value = value });
        return isTracked && target.IsOnThisNode && equation.Uses.Any() ? [.. steps, PassingOn(equation)] : steps;
    }

    private bool IsGuarded(Equation equation) => updates.IsGuarded(Plan, production, equation);

    /// <summary>An equation without a guard is a step of a trace only where a guard would have let it run.</summary>
    private Expression IsTracedStep(Equation equation) => $"({changes.Test(equation)}) && {runs.Explaining(equation)}";

    private List<Statement> Repeating(RuleValue rule, Func<Expression, Statement> statementOf)
    {
        Expression value = runs.IsTraced ? new Choice(IsTracedStep(rule.Equation), rule, $"({rule.Value})") : rule;
        return runs.Running(rule.Equation, statementOf(value), isNodeNew: false, explains: false);
    }

    /// <summary>For an argument of a child's visit, which the child compares.</summary>
    private List<Statement> Handing(Definition definition, Equation equation)
    {
        var (local, isDeclared) = definition.Receiver!;
        Line keeping = new($"{(isDeclared ? local.Declaration : local)} = {values.Home(definition.Target)};");
        var run = definition with { Receiver = new(local, IsNew: false) };
        return [keeping, runs.Guarded(equation, runs.Running(equation, run, isNodeNew: false))];
    }

    /// <summary>Stores the value unless it is the same as the old one, and leaves the stored one in the local.</summary>
    private List<Statement> Comparing(Definition definition, RuleValue rule)
    {
        var (equation, target, home) = (rule.Equation, definition.Target, definition.Home!);
        Text value = new(values.Names.Fresh($"new_{target.Slot.Identifier}"));
        Expression isEmpty = !target.IsOnThisNode ? $"{Awaiting(target)} || "
            : age == NodeAge.Either ? $"{ChangeCode.NodeChanges}.IsNew({changes.OwnPlace}) || "
            : (Expression)$"";
        Line storing = new($"if ({isEmpty}!{Same(target, home, value)}) {{ {home} = {value}; {changes.Adding(target)} }}");

        var run = Declaring(rule);
        List<Statement> statements =
            IsNew ? [.. runs.Running(equation, run, isNodeNew: true), storing]
            : IsGuarded(equation) ? [runs.Guarded(equation, [.. runs.Running(equation, run, isNodeNew: false), storing])]
            : [.. Repeating(rule, Declaring), storing];
        if (definition.Receiver is not null)
        {
            statements.Add(new Definition(target, new StoredValue(target, home)) { Receiver = definition.Receiver });
        }

        return statements;

        Line Declaring(Expression result) => new($"{rule.Type} {value} = {result};") { Comment = definition.Comment };
    }
}
