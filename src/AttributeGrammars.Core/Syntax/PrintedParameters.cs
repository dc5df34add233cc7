using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax.Notation;

namespace AttributeGrammars.Core.Syntax;

/// <summary>Finds where the nodes of a production keep what their constructor was given, for the printer.</summary>
internal static class PrintedParameters
{
    /// <summary>The parameters that a node keeps, each with an expression that gives it in a generated part of the type.</summary>
    public static List<(Member Parameter, string Access)> Of(NodeType production) =>
    [
        .. from member in production.Members
           where member.IsParameter
           let access = AccessOf(member, production)
           where access is not null
           select (member, access),
    ];

    /// <summary>The parameters that a syntax string names, but that a node doesn't keep.</summary>
    public static IEnumerable<Finding> Findings(Grammar grammar, IEnumerable<ParserPlan> plans) =>
        from plan in plans
        where plan.Grammar.Source.Print
        from written in plan.Grammar.Productions
        join type in grammar.Types on written.Type.Id equals type.Id
        from parameter in Element.ParametersIn(written.Elements)
        where parameter.Kind == MemberKind.Terminal && AccessOf(parameter, type) is null
        select new Finding(
            Problem.UnconvertibleToken,
            Place.OfParameter(type.Id, parameter.ParameterName),
            $"{type.Name} can't be printed, because it doesn't keep '{parameter.ParameterName}'. "
            + "Assign it to a property or a field of the same type, or remove Print = true.");

    /// <summary>A member has no access if it is a list that is kept as another kind of list, but JSON finds those too.</summary>
    private static string? AccessOf(Member parameter, NodeType production) => parameter.Access ?? production.Json.Members
        .Where(kept => kept.Role == JsonRole.Parameter && kept.Name.Equals(parameter.ParameterName, StringComparison.OrdinalIgnoreCase))
        .Select(kept => kept.Value).FirstOrDefault();
}
