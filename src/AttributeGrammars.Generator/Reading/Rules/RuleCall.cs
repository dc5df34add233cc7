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
    ExpressionSyntax? Second)
{
    /// <summary>The names of each method's parameters, in the order of this record's.</summary>
    private static readonly Dictionary<string, (RuleKind Kind, string?[] Parameters)> Methods = new()
    {
        ["Define"] = (RuleKind.Define, [null, "attribute", "rule", null]),
        ["DefineEach"] = (RuleKind.DefineEach, ["children", "attribute", "rule", null]),
        ["Chain"] = (RuleKind.Chain, ["children", "attribute", "first", "next"]),
        ["ChainBack"] = (RuleKind.ChainBack, ["children", "attribute", "last", "previous"]),
        ["Contribute"] = (RuleKind.Contribute, [null, "collection", "item", "when"]),
        ["ContributeAll"] = (RuleKind.ContributeAll, [null, "collection", "items", "when"]),
        ["Do"] = (RuleKind.Do, [null, null, "effect", null]),
        ["Fixpoint"] = (RuleKind.Fixpoint, [null, "attribute", "bottom", "equal"]),
    };

    public string? SecondName => Methods[Kind.ToString()].Parameters[3];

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
        var isSecondOptional = method.Kind is not (RuleKind.Chain or RuleKind.ChainBack);
        var isComplete = true;
        for (int i = 0, position = 0; i < arguments.Length; i++)
        {
            if (method.Parameters[i] is { } name)
            {
                arguments[i] = Argument(call, name, position++);
                isComplete &= arguments[i] is not null || (i == 3 && isSecondOptional);
            }
        }

        var second = arguments[3] is LiteralExpressionSyntax && isSecondOptional ? null : arguments[3];
        return isComplete ? new(method.Kind, call, arguments[0], arguments[1], arguments[2]!, second) : null;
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
