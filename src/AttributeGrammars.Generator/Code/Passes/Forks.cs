using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Code.Passes;

/// <summary>For <c>Parallel = true</c>: lets other threads take the visits and the halves of loops that the plan sets free.</summary>
internal sealed class Forks
{
    private const string Offer = "Offer";
    private const string Fork = Runtime.Services + "Fork";

    private readonly VisitMethod method;
    private readonly Local walk;

    private Forks(VisitMethod method) => (this.method, walk) = (method, method.Signature.Walk);

    public static IEnumerable<Statement> Apply(Statement member)
    {
        yield return member is VisitMethod method ? method.RewriteBody(new Forks(method).Replace) : member;
        if (member is VisitCode { IsIntroduction: true } introduction)
        {
            yield return OfferMethod(introduction.Signature);
        }
    }

    /// <summary>It stands apart from the visit that offers, which would otherwise allocate its closure each time.</summary>
    private static Line OfferMethod(VisitSignature visit)
    {
        var call = visit.Call(VisitSignature.Eval);
        Expression body = visit.Results.Count > 0 ? call : $"{{ {call}; return 0; }}";
        return new($"internal {visit.Header(Offer, $"{Fork}<{ResultType(visit.Results)}>")} => {visit.Walk}.Fork({visit.Walk} => {body});");
    }

    /// <summary>A fork always has a result.</summary>
    private static string ResultType(IReadOnlyList<string> results) => results.Count == 0 ? "int" : CSharpText.Tuple(results);

    private static Expression Results(IEnumerable<Expression> values) => values.ToList() is [_, ..] all ? Expression.Tuple(all) : $"0";

    private IEnumerable<Statement> Replace(Statement statement) => statement switch
    {
        VisitReady ready => [Offering(ready.Visit)],
        ChildVisit { Step.IsOffered: true } visit => [Joining(visit)],
        ListLoop { Step.IsDivisible: true } loop => Dividing(loop),
        _ => [statement],
    };

    private string Name(object thing, string wanted) => method.Names.For((thing, wanted), wanted);

    private string OfferOf(Descend step) => Name((step.Child.Position, step.Visit), $"{NameScope.CamelCase(step.Child.Name)}{Offer}");

    private Line Offering(ChildVisit visit)
    {
        Expression condition = $"{walk}.WantsFork";
        condition = visit.Condition is null ? condition : $"{visit.Condition} && {condition}";
        condition = visit.Step.Child.Holder != Holder.Optional ? condition : $"{visit.Node} is not null && {condition}";
        return new($"var {OfferOf(visit.Step)} = {condition} ? {(visit with { Verb = Offer }).Call} : null;");
    }

    private Line Joining(ChildVisit visit)
    {
        var offer = OfferOf(visit.Step);
        return visit.Receivers.Count == 0
            ? new($"if ({offer} is not null) {offer}.Join(); else {visit.Code}")
            : new(visit.Receiving($"{offer} is not null ? {offer}.Join() : {visit.Result}"));
    }

    /// <summary>The loop becomes a local function over a range. That takes all it needs as arguments, so only an offer allocates.</summary>
    private IEnumerable<Statement> Dividing(ListLoop loop)
    {
        var (list, index, totals) = (loop.Step.List.Name, loop.Cursor.Index, loop.Totals);
        var (visit, offer) = (method.Names.Fresh($"Visit{list}"), method.Names.Fresh($"{Offer}{list}"));
        var (from, to, middle) = (Name(Fork, "from"), Name(Fork, "to"), Name(Fork, "middle"));
        var (lower, upper, rest) = (Name(Fork, "lower"), Name(Fork, "upper"), Name(Fork, "rest"));
        var context = ContextOf(loop);
        var result = ResultType([.. totals.Select(total => total.Type)]);
        Expression parameters = $"({context.Select(local => local.Declaration)}, int {from}, int {to})";
        var division = Line.Block($"if ({to} - {index} > 1 && {walk}.WantsFork)",
        [
            new Line($"var {middle} = {index} + (({to} - {index}) / 2);"),
            new Line($"var {rest} = {offer}({context}, {middle}, {to});"),
            new Line($"var ({lower}, {upper}) = ({visit}({context}, {index}, {middle}), {rest}.Join());"),
            new Line($"return {Results(totals.Select(JoinedWithHalves))};"),
        ]);

        yield return new Line($"{Fork}<{result}> {offer}{parameters} => {walk}.Fork({walk} => {visit}({context}, {from}, {to}));");
        yield return Line.Block($"{result} {visit}{parameters}",
        [
            loop.Opening,
            .. totals.Select(total => new Line($"{total.Declaration} = null;")),
            Line.Block(loop.Cursor.Forward($"{from}", $"{to}"), [division, .. loop.Body!]),
            new Line($"return {Results(totals)};"),
        ]);
        Expression whole = $"{visit}({context}, 0, {loop.Cursor.Count});";
        yield return new Line(totals.Count == 0 ? whole : $"{Expression.Tuple(totals)} = {whole}");

        // Only bags are accumulated in such a loop.
        Expression JoinedWithHalves(Local total, int i)
        {
            var item = totals.Count == 1 ? "" : FormattableString.Invariant($".Item{i + 1}");
            return $"{Runtime.Bag}.Join({Runtime.Bag}.Join({total}, {lower}{item}), {upper}{item})";
        }
    }

    /// <summary>The walk, and the other locals from outside that the loop reads.</summary>
    private List<Local> ContextOf(ListLoop loop)
    {
        HashSet<string> mentioned = [walk.Name];
        loop.ForEachLocal(local => mentioned.Add(local.Name));
        return [.. method.Signature.Parameters.Concat(loop.InScope).Where(local => mentioned.Remove(local.Name))];
    }
}
