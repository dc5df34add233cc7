using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Analysis;

/// <summary>
/// Finds a <c>to</c> that needs its own collection. Each instance of that depends on every such address in the tree,
/// so it is enough to follow slots, on whatever node they are.
/// </summary>
internal sealed class AddressCycles(LoweredGrammar grammar)
{
    private readonly List<Production> productions = [.. grammar.Hierarchy.Productions.Select(grammar.Merged)];

    private ILookup<Slot, Step> StepsFrom => field ??= productions
        .SelectMany(production => production.Equations.Where(equation => production.FixpointOf(equation.Target.Slot) is null), Steps)
        .SelectMany(steps => steps)
        .ToLookup(step => step.Target.Slot);

    public static IEnumerable<Finding> Find(LoweredGrammar grammar) =>
        grammar.Options.OnDemand == true && grammar.Hierarchy.AddressedCollections.Count > 0 ? new AddressCycles(grammar).Find() : [];

    private IEnumerable<Finding> Find()
    {
        var findings =
            from production in productions
            from sending in production.Sendings
            where sending.Address is not null
            select Check(production, sending.Address!.Value, grammar.Slots.Of(sending.Collection.Attribute));
        return findings.OfType<Finding>().GroupBy(finding => finding.Place).Select(same => same.OrderBy(each => each.Problem).First());
    }

    private Finding? Check(Production production, Occurrence address, Slot collection)
    {
        if (productions.Exists(other => other.FixpointOf(collection) is not null))
        {
            return null;
        }

        var certain = Path(production, address, collection, isCertain: true);
        if ((certain ?? Path(production, address, collection, isCertain: false)) is not { } path)
        {
            return null;
        }

        var (problem, depends) = certain is null ? (Problem.PossiblyCircular, "may depend") : (Problem.Circular, "depends");
        return new(problem, production.EquationFor(address)!.Place,
            $"{collection} {depends} on itself: {Wording.Cycle([collection.Name, .. path])}. Every 'to' and its 'when' are computed "
            + $"before any {collection} is read. Break the cycle, or give one of its attributes a Fixpoint.");
    }

    /// <param name="isCertain">Whether to follow only what each node of the production is sure to read.</param>
    private List<string>? Path(Production production, Occurrence address, Slot collection, bool isCertain)
    {
        Dictionary<Occurrence, Occurrence> readers = [];
        for (var pending = new Queue<Occurrence>([address]); pending.Count > 0;)
        {
            var reader = pending.Dequeue();
            var steps = StepsFrom[reader.Slot].Where(step =>
                (step.Production == production && step.Target == reader && (step.IsCertain || !isCertain))
                || (!isCertain && reader != address));
            foreach (var step in steps.Where(step => !readers.ContainsKey(step.Read) && step.Read != address))
            {
                if (step.Read.Slot == collection)
                {
                    return Names(reader);
                }

                readers[step.Read] = reader;
                pending.Enqueue(step.Read);
            }
        }

        return null;

        List<string> Names(Occurrence last) => [.. last == address ? [] : Names(readers[last]), last.Slot.Name];
    }

    private IEnumerable<Step> Steps(Production production, Equation equation)
    {
        var local = equation.Uses.Select(use => new Step(production, equation.Target, use.Occurrence, IsCertain(use)));
        var remote =
            from read in equation.Calls.SelectMany(call => call.Function.Reads).Where(read => read.Kind == ReadKind.Remote)
            let declared = grammar.Hierarchy.Attribute(read.Type, read.Attribute)
            where declared is not null
            select new Step(production, equation.Target, new(-1, grammar.Slots.Of(declared)), IsCertain: false);
        return local.Concat(remote);

        bool IsCertain(Use use) => !use.IsConditional && production.ChildOf(use.Occurrence) is null or { Holder: Holder.One };
    }

    private sealed record Step(Production Production, Occurrence Target, Occurrence Read, bool IsCertain);
}
