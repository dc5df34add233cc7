using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Code;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Formulas;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>Finds a production's values at the present point of a visit: in a local if one is in scope, and else at home.</summary>
/// <param name="fields">Declares the production's fields that are used as homes.</param>
internal sealed class VisitValues(StaticPlan plan, VisitNames names, Production production, NodeFields fields) : ValueLocator
{
    private Dictionary<Occurrence, Local> locals = [];

    public required NameScope Names { get; init; }

    public Local Walk => new(Runtime.Walk, Names.For(nameof(Walk), "walk"));

    /// <summary>The loop or the sweep that is being written.</summary>
    public Cursor? Cursor { get; set; }

    /// <summary>The locals in which that loop has the neighbour's values.</summary>
    public Dictionary<Occurrence, Local> Carried { get; set; } = [];

    /// <summary>The parameters of the lazy attribute whose rule is being written.</summary>
    public IReadOnlyList<Local> Arguments { get; set; } = [];

    public IReadOnlyList<Local> InScope => [.. locals.Values];

    public override Expression Index => Cursor!.Index;

    /// <summary>Builds statements whose locals end with them.</summary>
    public List<Statement> InBlock(Func<List<Statement>> build)
    {
        var outer = new Dictionary<Occurrence, Local>(locals);
        var statements = build();
        locals = outer;
        return statements;
    }

    /// <summary>Says that the value is in a new local from here on.</summary>
    public Local Declare(Occurrence occurrence)
    {
        var (child, slot) = (production.ChildOf(occurrence), occurrence.Slot);
        var name = child is null ? slot.Identifier : $"{(child.IsList ? "each" : child.Name)}_{slot.Identifier}";
        return locals[occurrence] = new(slot.VariableType, Names.Fresh(NameScope.CamelCase(name)));
    }

    public Local? LocalOf(Occurrence occurrence) => locals.TryGetValue(occurrence, out var local) ? local : null;

    public Receiver ReceiverOf(Occurrence occurrence) =>
        LocalOf(occurrence) is { } local ? new(local, IsNew: false) : new(Declare(occurrence), IsNew: true);

    /// <summary>The value, where it is no rule's operand.</summary>
    public Expression Read(Occurrence occurrence) => (Expression?)LocalOf(occurrence) ?? ReadHome(occurrence, Cursor);

    /// <summary>The child or the list.</summary>
    public Expression AccessTo(Child child) =>
        child.Holding is { } holding ? names.Member(holding.Access) : Home(Occurrence.OnThisNode(child.ComputedBy!));

    /// <summary>The child, or the present element. Null for the node itself.</summary>
    public Expression? NodeOf(Child? child) => child is null ? null : child.IsList ? Cursor!.Element : AccessTo(child);

    /// <summary>The variable where the value is stored; for a list, that of the present element.</summary>
    public Expression Home(Occurrence occurrence) => Home(occurrence, Cursor);

    /// <summary>The production's own field for a value. A list's wait in an array, as one element may be at several places.</summary>
    public Text HeldField(Occurrence occurrence)
    {
        var child = production.ChildOf(occurrence);
        var type = occurrence.Slot.VariableType + (child is { IsList: true } ? "[]" : "");
        return fields.Private(type, names.HeldName(child, occurrence.Slot));
    }

    public override Expression ValueOf(Member terminal, Alias? alias) => names.Member(alias?.Access ?? terminal.Access!);

    public override Expression ValueOf(Occurrence occurrence)
    {
        var child = production.ChildOf(occurrence);
        if (occurrence.Slot.IsLazy)
        {
            var attribute = plan.Grammar.DeclarationOf(production, occurrence)!.Attribute;
            var getter = attribute.IsVisible ? CSharpText.Identifier(attribute.Name) : names.LazyMember("Read", occurrence.Slot);
            return $"{NodeOf(child) ?? Text.This}.{getter}{(attribute.IsMethod ? $"({Arguments})" : (Expression)$"")}";
        }

        var kind = child is { Holder: Holder.Optional } ? OwnerKind.Possible : OwnerKind.Certain;
        return new Operand(occurrence.Slot, NodeOf(child) ?? Text.This, kind, Read(occurrence));
    }

    public override Expression ValueOfLast(Occurrence last, Expression otherwise) =>
        production.ChildOf(last) is { IsList: false } optional
            ? new Choice($"{AccessTo(optional)} is not null", ValueOf(last), otherwise)
            : OfLastElement(last, cursor => ReadHome(last, cursor), otherwise);

    public override Neighbour NeighbourIn(Equation chain)
    {
        var neighbour = Cursor!.Neighbour(chain.IsBackward);
        return new(Cursor.IsAtStart(chain.IsBackward), neighbour.Element, occurrence =>
        {
            Expression value = Carried.TryGetValue(occurrence, out var local) ? local : ReadHome(occurrence, neighbour);
            return new Operand(occurrence.Slot, neighbour.Element, OwnerKind.Possible, value);
        });
    }

    public override Expression Invoke(Call call, Func<Argument, Expression> valueOf, Neighbour? neighbour)
    {
        var uses = call.Reads.Where(use => use.IsOperand);
        var operands = uses.Select(use => use.OfNeighbour ? neighbour!.ValueOf(use.Occurrence) : ValueOf(use.Occurrence));
        return new FunctionCall($"{call.Function.Name}({Arguments.Concat(call.Arguments.Select(valueOf))})", [.. operands]);
    }

    /// <summary>What a chain's equation reads, where a loop's running total is its value.</summary>
    public Choice FormulaOfChain(Equation chain, Expression total)
    {
        var (first, next) = (chain.Value.Uses.Single().Occurrence, chain.Step!.Uses.Single().Occurrence);
        var ofNeighbour = new Operand(next.Slot, Cursor!.Neighbour(isBackward: false).Element, OwnerKind.Possible, total);
        return new(Cursor.IsAtStart(isBackward: false), ValueOf(first), ofNeighbour);
    }

    /// <summary>What a fold's equation reads, once a loop has accumulated its value in this local.</summary>
    public Expression FormulaOfFold(Equation fold, Local total)
    {
        var part = fold.Uses.First().Occurrence;
        return fold.Value is LastOr last
            ? OfLastElement(part, _ => total, ValueOf(last.Incoming))
            : new Operand(part.Slot, AccessTo(production.ChildAt(part.Position)), OwnerKind.List, total);
    }

    private Choice OfLastElement(Occurrence last, Func<Cursor, Expression> valueAt, Expression otherwise)
    {
        var child = production.ChildAt(last.Position);
        var cursor = Cursor.AtLast(AccessTo(child), Cursor.CountOf(AccessTo(child), child.Holder));
        return new($"{cursor.Count} > 0", new Operand(last.Slot, cursor.Element, OwnerKind.Possible, valueAt(cursor)), otherwise);
    }

    private StoredValue ReadHome(Occurrence occurrence, Cursor? cursor) => new(occurrence, Home(occurrence, cursor))
    {
        IsInArray = production.ChildOf(occurrence) is { IsList: true } && plan.Storage.Fields.Find(production, occurrence) is null,
    };

    private Expression Home(Occurrence occurrence, Cursor? cursor)
    {
        var child = production.ChildOf(occurrence);
        if (plan.Storage.Fields.Find(production, occurrence) is not { } declared)
        {
            return child is { IsList: true } ? $"{HeldField(occurrence)}[{cursor!.Index}]" : HeldField(occurrence);
        }

        return VisitNames.On(child is { IsList: true } ? cursor!.Element : NodeOf(child), names.Field(declared));
    }
}
