using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Code;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Formulas;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Visits;

// Steps over a list: the loop, the values that it carries from neighbour to neighbour, and those that it accumulates.
internal sealed partial class StepCode
{
    private List<Statement> Looping(Loop loop)
    {
        var (cursor, opening) = OpenCursor(loop.List);
        List<Statement> statements = [.. opening, .. Allocating(loop.ForElements.SelectMany(placements.ResultsOf), cursor.Count)];
        var carried = placements.CarriedBy(loop).ToDictionary(occurrence => occurrence, LocalForNeighbour);
        statements.AddRange(carried.Values.Select(local => new Line($"{local.Declaration} = default;")));

        var (inScope, folds) = (values.InScope, loop.Folds.ToList());
        statements.AddRange(folds.Select(Starting));
        var totals = folds.ConvertAll(fold => values.LocalOf(fold.Target)!);
        (values.Cursor, values.Carried) = (cursor, carried);
        var body = values.InBlock(() => Iteration(loop, cursor));
        statements.Add(new ListLoop(loop, cursor, totals, inScope) { Opening = opening[0], Body = body });
        (values.Cursor, values.Carried) = (null, []);
        return [.. statements, .. folds.Zip(totals, Finishing)];
    }

    private (Cursor Cursor, List<Statement> Opening) OpenCursor(Child child)
    {
        var (names, name) = (values.Names, NameScope.CamelCase(child.Name));
        var (list, count) = (new Text(names.Fresh($"{name}List")), new Text(names.Fresh($"{name}Count")));

        // An immutable list's indexer takes logarithmic time.
        var (source, holder) = (values.AccessTo(child), child.Holder);
        if (holder == Holder.ImmutableList)
        {
            source = $"global::System.Linq.Enumerable.ToArray({source})";
            holder = Holder.Array;
        }

        List<Statement> opening = [new Line($"var {list} = {source};"), new Line($"var {count} = {Cursor.CountOf(list, holder)};")];
        var (index, element) = (names.For(nameof(Cursor.Index), "i"), names.For(nameof(Cursor.Element), "each"));
        return (new(list, count, new Text(index), new Text(element)), opening);
    }

    /// <summary>Makes the arrays for those of the elements' values that the production must hold.</summary>
    private IEnumerable<Statement> Allocating(IEnumerable<Occurrence> ofElements, Expression count) =>
        from occurrence in ofElements
        where placements.IsHeldByProduction(occurrence)
        select new Definition(occurrence, $"{Runtime.Services}ElementValues.For<{occurrence.Slot.VariableType}>({count})")
        {
            Home = values.HeldField(occurrence),
        };

    private Local LocalForNeighbour(Occurrence occurrence) =>
        new(occurrence.Slot.VariableType, values.Names.Fresh($"neighbour_{occurrence.Slot.Identifier}"));

    private Line Starting(Equation fold)
    {
        var start = fold.Value is LastOr last ? values.Read(last.Incoming) : null;
        var total = values.Declare(fold.Target);
        Line declaration = start is null ? new($"{total.Declaration} = null;") : new($"var {total} = {start};");
        return declaration with { Comment = Comments.On(production, fold) };
    }

    private List<Statement> Iteration(Loop loop, Cursor cursor) =>
    [
        new Line($"var {cursor.Element} = {NodeCode.PresentElement(production, loop.List, cursor)};"),
        .. loop.ForElements.SelectMany(step => ForElement(step, loop)),

        // These may read a total as it was for this element, so the totals change last.
        .. values.Carried.Select(carry => new Line($"{carry.Value} = {values.Read(carry.Key)};")),
        .. loop.Folds.Select(fold => Accumulating(fold, loop.IsBackward, cursor)),
    ];

    private IEnumerable<Statement> ForElement(Step step, Loop loop)
    {
        if (step is not Compute { Equation: var chain } || Placements.RunningTotalOf(chain, loop) is not { } total)
        {
            return Of(step);
        }

        var value = values.Read(total);
        return Computing(chain, ValueOf(chain, value) with { Formula = values.FormulaOfChain(chain, value) });
    }

    private Line Accumulating(Equation fold, bool isBackward, Cursor cursor)
    {
        var (total, part) = (values.Read(fold.Target), values.Read(fold.Uses.First().Occurrence));
        if (fold.Value is Join)
        {
            return new($"{total} = {(isBackward ? FormulaCode.Joined(part, total) : FormulaCode.Joined(total, part))};");
        }

        return isBackward ? new($"if ({cursor.IsAtStart(isBackward)}) {total} = {part};") : new($"{total} = {part};");
    }

    private Definition Finishing(Equation fold, Local total)
    {
        var value = ValueOf(fold, total) with { Formula = values.FormulaOfFold(fold, total) };
        return new(fold.Target, value) { Home = placements.IsLasting(fold.Target) ? values.Home(fold.Target) : null };
    }

    /// <summary>By the list's owner for all elements, or by one element for those after it.</summary>
    private IEnumerable<Statement> Sweeping(Sweep sweep)
    {
        var names = context.Names;
        if (values.Cursor is { } cursor)
        {
            return [new Line($"{names.SweepName(sweep)}({walk}, {cursor.Index} + 1);")];
        }

        Line call = new($"{names.SweepName(sweep)}({walk}, 0);");
        if (sweep.Visit > 0)
        {
            return [call];
        }

        var lists = context.Plan.Schedule.Split!.Lists.Where(list => ReferenceEquals(list.Owner, plan.Case!.Selector));
        var unrolled = lists.First(list => list.List.Position == sweep.List.Position);
        var marks = new MarkMembers(context);
        Statement[] marking = unrolled.Decides ? [] : [new Line($"{marks.MarkEach(unrolled, walk)};")];
        var count = Cursor.CountOf(marks.ElementsOf(unrolled), Holder.Array);
        return [.. marking, .. Allocating(sweep.List.Symbol.Slots.Select(sweep.List.At), count), call];
    }
}
