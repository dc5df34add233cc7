using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <summary>Warns of a function that runs for each element of a list, and goes through a list each time.</summary>
internal static class QuadraticRules
{
    public static void Check(RuleScope scope, RuleCall call, RuleTarget target)
    {
        var function = call.Kind == RuleKind.DefineEach ? call.Value : call.Second;
        if (target.List is null || function is null || scope.Model.GetOperation(function, scope.Cancellation) is not { } operation)
        {
            return;
        }

        // The index comes after the attribute's own arguments, or after a chain's neighbour.
        var beforeIndex = call.Kind == RuleKind.DefineEach ? (target.Attribute as IMethodSymbol)?.Parameters.Length ?? 0 : 1;
        List<Extent> arguments = [.. Enumerable.Repeat(Extent.Other, beforeIndex), new(ExtentKind.Index, target.Model.Owner)];
        if (new ListWorkFinder(scope).Find(operation, arguments) is { } work)
        {
            var cure = TakesNothing(operation) ? Sharing(scope, target) : TableOrChain(scope, call, target);
            scope.Report(Problem.QuadraticRule, work.Site,
                $"This goes through {work.List} again for each element of {call.Children}, so its cost is quadratic. {cure}");
        }
    }

    private static bool TakesNothing(IOperation function) =>
        function is IAnonymousFunctionOperation { Symbol.Parameters: [] } or IMethodReferenceOperation { Method.Parameters: [] };

    private static string Sharing(RuleScope scope, RuleTarget target)
    {
        var name = $"Shared{target.Attribute.Name}";
        while (scope.Type.MembersInLineage(name).Any())
        {
            name += "_";
        }

        return $"Compute the value once: declare '[Synthesized] private partial {Symbols.TypeOf(target.Attribute).Short()} {name} "
            + $"{{ get; }}' in {scope.Type.Name}, move this function to 'r.Define({name}, () => …)', and write '() => {name}' here.";
    }

    private static string TableOrChain(RuleScope scope, RuleCall call, RuleTarget target)
    {
        var table = $"Compute what the elements share once, as a total or a table in a [Synthesized] attribute of {scope.Type.Name}, "
            + "and only look it up here.";
        var step = $"previous => previous.{target.Attribute.Name} + …";
        return call.Kind != RuleKind.DefineEach || target.Attribute is IMethodSymbol
            ? table
            : $"{table} For a running value, such as a sum of the elements before, write "
                + $"'r.Chain({call.Children}, {call.Attribute}, first: () => …, next: {step})'.";
    }
}
