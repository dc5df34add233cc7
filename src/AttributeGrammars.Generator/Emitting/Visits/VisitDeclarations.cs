using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>What a symbol's type declares for a protocol: a virtual method for each visit, and the other ways to call it.</summary>
internal static class VisitDeclarations
{
    /// <summary>The verb of the method that tests for inlined leaves before it makes the virtual call.</summary>
    public const string LeavesFirst = "Visit";

    public static IEnumerable<Statement> Of(TypeContext context, Protocol protocol)
    {
        var symbol = protocol.Symbol;
        var leaves = context.Plan.InlinedLeavesOf(symbol);

        // In a split grammar, a protocol of a production may be for the productions derived from it alone.
        var hasOwnBody = context.Plan.PlansUnder(protocol).Any(plan => plan.Production.Type.Id == symbol.Type.Id);
        for (var visit = 0; visit < protocol.Visits.Count; visit++)
        {
            var signature = context.Names.SignatureOf(protocol, visit);
            if (!hasOwnBody)
            {
                yield return new VisitDeclaration(signature) { IsIntroduction = true, Heading = Comments.On(protocol, visit) };
            }

            if (context.Plan.PlansUnder(protocol).Any(plan => plan.Recurses(visit)))
            {
                yield return new DeepVisit(signature);
            }

            if (leaves.Count > 0)
            {
                var call = signature.Call(VisitSignature.Eval);
                yield return LeafDispatch.Method(leaves, signature.Header(LeavesFirst), call, hasResult: signature.Results.Count > 0);
            }
        }
    }
}
