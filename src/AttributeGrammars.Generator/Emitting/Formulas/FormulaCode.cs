using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Formulas;

/// <summary>Translates equations to C#, for every evaluator.</summary>
internal sealed class FormulaCode(ValueLocator values)
{
    public static Expression Joined(Expression first, Expression second) => $"{Runtime.Bag}.Join({first}, {second})";

    /// <summary>What makes a bag of the value of a contribution.</summary>
    public static string BagMethod(RuleKind kind) => kind switch
    {
        RuleKind.ContributeAll => $"{Runtime.Bag}.OfAll",
        RuleKind.ContributeIfNotNull => $"{Runtime.Bag}.OfNonNull",
        _ => $"{Runtime.Bag}.Of",
    };

    /// <summary>The value of an equation that doesn't define a signal. For a list, that of the element being defined.</summary>
    public Expression Of(Equation equation)
    {
        var target = equation.Target.Slot;
        var neighbour = equation.Step is null ? null : values.NeighbourIn(equation);
        var value = Of(equation.Value, target, neighbour: null);
        return neighbour is null ? value : new Choice(neighbour.IsMissing, value, Of(equation.Step!, target, neighbour));
    }

    public Expression Of(Call call, Neighbour? neighbour = null)
    {
        var value = values.Invoke(call, input => Of(input, neighbour), neighbour);
        return call.MayReuseNodes is { } shape ? CopyOfReused(value, shape) : value;
    }

    private static Expression CopyOfReused(Expression built, Shape shape)
    {
        const string ReusedNodes = Runtime.Services + "ReusedNodes";
        if (!shape.IsList)
        {
            return $"{ReusedNodes}.CopyIn(this, {built})";
        }

        Expression copies = $"{ReusedNodes}.CopyInEach<{shape.Node}>(this, {DescriptorMembers.Listed(shape.Holder, new Text("__list"))})";
        var list = RebuildCode.As(shape, "__copies");
        return $"({built} switch {{ var __list => {copies} is {{ }} __copies ? ({shape.Type}){list} : __list }})";
    }

    private Expression Of(Formula formula, Slot target, Neighbour? neighbour) => formula switch
    {
        Call call => Of(call, neighbour),
        Copy { Source.OfNeighbour: true } copy => neighbour!.ValueOf(copy.Source.Occurrence),
        Copy copy => values.ValueOf(copy.Source.Occurrence),
        LastOr last => values.ValueOfLast(last.Last, values.ValueOf(last.Incoming)),
        Contribution { When: { } when } contribution => $"{Of(when)} ? {BagOf(contribution, target)} : null",
        Contribution contribution => BagOf(contribution, target),
        Address { When: { } when } address => $"{Of(when)} ? {Of(address.To)} : null",
        Address address => Of(address.To),
        Addressed addressed => values.ItemsAddressedTo(addressed.Collection),
        ItemsOf items => $"{Runtime.Bag}.OfAll<{target.Type}>({values.ValueOf(items.Collection.Occurrence)})",
        Join { Parts: [] } => new Null(),
        Join join => join.Parts.Select(values.ValueOf).Aggregate(Joined),
        Flatten flatten => $"{Runtime.Bag}.Flatten<{flatten.ItemType}>({(flatten.Bag is { } bag ? values.ValueOf(bag) : new Null())})",
        Blank => $"default({target.VariableType})",
        _ => throw new ArgumentException($"{formula.GetType().Name} has no value.", nameof(formula)),
    };

    private Expression BagOf(Contribution contribution, Slot bag) => $"{BagMethod(contribution.Kind)}<{bag.Type}>({Of(contribution.Item)})";

    private Expression Of(Argument input, Neighbour? neighbour) => input.Kind switch
    {
        InputKind.Terminal => values.ValueOf(input.Member!, input.Alias),
        InputKind.Index => values.Index,
        InputKind.Neighbour => neighbour!.Node!,
        InputKind.NeighbourAttribute => neighbour!.ValueOf(input.Occurrence!.Value),
        _ => values.ValueOf(input.Occurrence!.Value),
    };
}
