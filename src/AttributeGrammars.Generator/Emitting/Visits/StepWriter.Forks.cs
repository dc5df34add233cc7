using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Visits;

namespace AttributeGrammars.Generator.Emitting.Visits;

// Steps that other threads may share: visits on offer, and loops that are cut in halves.
internal sealed partial class StepWriter
{
    private readonly Dictionary<(int Position, int Visit), string> offers = [];

    private void Write(Offer offer)
    {
        var child = offer.Visit.Child;
        var name = offers[(child.Position, offer.Visit.Visit)] = values.Names.Fresh($"{NameScope.CamelCase(child.Name)}Offer");
        string?[] conditions =
        [
            child.Holder == Core.Model.Holder.Optional ? $"{values.AccessTo(child)} is not null" : null,
            Concern(offer.Visit),
            $"{walk}.WantsFork",
        ];
        code.Line($"var {name} = {string.Join(" && ", conditions.OfType<string>())} ? {Invocation(offer.Visit, VisitDeclarations.OnOffer)} : null;");
    }

    private string? Concern(Descend descend) => values.PatchOf(descend.Child) is { } patch ? $"{patch}.HasWorkFor({walk})" : null;

    private string VisitValue(Descend descend, string call)
    {
        var here = Concern(descend) is { } concern ? $"{concern} ? {call} : default" : call;
        return descend.IsOffered && offers[(descend.Child.Position, descend.Visit)] is var offer ? $"{offer} is not null ? {offer}.Join() : {here}" : here;
    }

    private string VisitStatement(Descend descend, string call)
    {
        var here = Concern(descend) is { } concern ? $"if ({concern}) {call};" : $"{call};";
        return descend.IsOffered && offers[(descend.Child.Position, descend.Visit)] is var offer ? $"if ({offer} is not null) {offer}.Join(); else {here}" : here;
    }

    /// <summary>The loop is a local function over a range. It takes all that it needs as arguments, so that only an offer allocates.</summary>
    private void WriteDivisible(Loop loop, List<Equation> folds, Cursor cursor)
    {
        var names = values.Names;
        var (range, offerRange) = (names.Fresh($"Visit{loop.List.Name}"), names.Fresh($"Offer{loop.List.Name}"));
        var (from, to, middle, lower, upper, rest) = (Name("from"), Name("to"), Name("middle"), Name("lower"), Name("upper"), Name("rest"));
        var used = loop.Body.OfType<Compute>().SelectMany(step => step.Equation.Uses).Select(use => use.Occurrence);
        List<(string Type, string Name)> context =
        [
            (Layout.Walk, walk),
            .. values.Patch is null ? [] : new[] { (Layout.Patch, values.Patch) },
            .. values.Bound.Intersect(used).Select(occurrence => (FormulaCode.TypeOf(occurrence.Slot), values.Of(occurrence))),
        ];
        var parameters = $"({string.Join(", ", context.Select(one => $"{one.Type} {one.Name}"))}, int {from}, int {to})";
        var arguments = string.Join(", ", context.Select(one => one.Name));
        var result = folds.Count == 0 ? "int" : Layout.ResultType([.. folds.Select(fold => fold.Target.Slot)]);

        code.Line($"{Runtime.Services}Fork<{result}> {offerRange}{parameters} => {walk}.Fork({walk} => {range}({arguments}, {from}, {to}));");
        var close = values.OpenBlock();
        using (code.Block($"{result} {range}{parameters}"))
        {
            var own = cursor with { List = names.Fresh("elements") };
            code.Line($"var {own.List} = {Indexable(loop.List)};");
            WriteIterations(loop, folds, own, $"for (var {cursor.Index} = {from}; {cursor.Index} < {to}; {cursor.Index}++)", Divide);
            code.Line($"return {Totals((total, _) => total)};");
        }

        close();
        var receivers = folds.Count == 0 ? "" : $"{Layout.Tuple(folds.Select(fold => $"var {values.Bind(fold.Target)}"))} = ";
        code.Line($"{receivers}{range}({arguments}, 0, {cursor.Count});");

        void Divide()
        {
            using var division = code.Block($"if ({to} - {cursor.Index} > 1 && {walk}.WantsFork)");
            code.Line($"var {middle} = {cursor.Index} + (({to} - {cursor.Index}) / 2);");
            code.Line($"var {rest} = {offerRange}({arguments}, {middle}, {to});");
            code.Line($"var ({lower}, {upper}) = ({range}({arguments}, {cursor.Index}, {middle}), {rest}.Join());");
            code.Line($"return {Totals((total, item) => FormulaCode.Joined(FormulaCode.Joined(total, lower + item), upper + item))};");
        }

        string Totals(Func<string, string, string> combine) => folds.Count == 0
            ? "0"
            : Layout.Tuple(folds.Select((fold, i) => combine(values.Of(fold.Target), folds.Count == 1 ? "" : FormattableString.Invariant($".Item{i + 1}"))));

        string Name(string wanted) => names.For(("range", wanted), wanted);
    }
}
