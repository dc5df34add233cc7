using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <summary>The arguments of one <c>r.…(…)</c>, found by spelling, so that they are known even where C# can't bind the call yet.</summary>
/// <param name="Children">The list, for the rules that take one.</param>
/// <param name="Attribute">The attribute, or the lambda that selects it.</param>
internal sealed record RuleCall(
    RuleKind Kind,
    InvocationExpressionSyntax Syntax,
    ExpressionSyntax? Children,
    ExpressionSyntax? Attribute,
    ExpressionSyntax Value,
    ExpressionSyntax? Second,
    ExpressionSyntax? To)
{
    /// <summary>The names of each method's parameters, in the order of this record's.</summary>
    private static readonly Dictionary<string, (RuleKind Kind, string?[] Parameters)> Methods = new()
    {
        ["Define"] = (RuleKind.Define, [null, "attribute", "rule", null, null]),
        ["DefineEach"] = (RuleKind.DefineEach, ["children", "attribute", "rule", null, null]),
        ["Chain"] = (RuleKind.Chain, ["children", "attribute", "first", "next", null]),
        ["ChainBack"] = (RuleKind.ChainBack, ["children", "attribute", "last", "previous", null]),
        ["Contribute"] = (RuleKind.Contribute, [null, "collection", "item", "when", "to"]),
        ["ContributeAll"] = (RuleKind.ContributeAll, [null, "collection", "items", "when", "to"]),
        ["ContributeIfNotNull"] = (RuleKind.ContributeIfNotNull, [null, "collection", "item", null, "to"]),
        ["Do"] = (RuleKind.Do, [null, null, "effect", null, null]),
        ["Fixpoint"] = (RuleKind.Fixpoint, [null, "attribute", "bottom", "equal", null]),
    };

    private static readonly string[] OptionalParameters = ["when", "equal", "to"];

    public string? SecondName => Methods[Kind.ToString()].Parameters[3];

    public IEnumerable<ExpressionSyntax> Functions => new[] { Value, Second, To }.OfType<ExpressionSyntax>();

    /// <summary>The statements of a rules method, as <see cref="Place"/> numbers them. Local functions don't count.</summary>
    public static List<SyntaxNode> StatementsOf(MethodDeclarationSyntax method) => method.Body is { } body
        ? [.. body.Statements.Where(statement => statement is not (LocalFunctionStatementSyntax or EmptyStatementSyntax))]
        : [method.ExpressionBody!.Expression];

    public static RuleCall? Of(SyntaxNode statement, string receiver)
    {
        var expression = (statement as ExpressionStatementSyntax)?.Expression ?? statement;
        if (expression is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } call
            || (access.Expression as IdentifierNameSyntax)?.Identifier.ValueText != receiver
            || !Methods.TryGetValue(access.Name.Identifier.ValueText, out var method))
        {
            return null;
        }

        var arguments = new ExpressionSyntax?[method.Parameters.Length];
        for (int i = 0, position = 0; i < arguments.Length; i++)
        {
            if (method.Parameters[i] is not { } name)
            {
                continue;
            }

            var (argument, isOptional) = (Argument(call, name, position++), OptionalParameters.Contains(name));
            if (argument is null && !isOptional)
            {
                return null;
            }

            // A null for an optional function is the same as none.
            arguments[i] = isOptional && argument is LiteralExpressionSyntax ? null : argument;
        }

        return new(method.Kind, call, arguments[0], arguments[1], arguments[2]!, arguments[3], arguments[4]);
    }

    private static ExpressionSyntax? Argument(InvocationExpressionSyntax call, string name, int position)
    {
        var arguments = call.ArgumentList.Arguments;
        for (var i = 0; i < arguments.Count; i++)
        {
            if (arguments[i].NameColon is { } label ? label.Name.Identifier.ValueText == name : i == position)
            {
                return Expressions.Bare(arguments[i].Expression);
            }
        }

        return null;
    }
}
