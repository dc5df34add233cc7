namespace Benchmarks.Static.Types;

internal sealed class TypeVisitor
{
    private readonly Dictionary<object, Scope?> scopes = [];
    private readonly Dictionary<HandStatement, Scope?> scopesAfter = [];
    private readonly Dictionary<HandExpr, Sort> sorts = [];

    public List<string> Errors { get; } = [];

    public TypeVisitor Visit(HandStatement[] body, Scope? scope)
    {
        foreach (var statement in body)
        {
            scopes[statement] = scope;
            if (statement is HandWhen(var condition, var inner))
            {
                Require(Visit(condition, scope) == Sort.Truth, "condition");
                Visit(inner, scope);
            }

            scope = scopesAfter[statement] = statement is HandLet(var name, var value) ? new(name, Visit(value, scope), scope) : scope;
        }

        return this;
    }

    private Sort Visit(HandExpr expr, Scope? scope)
    {
        scopes[expr] = scope;
        var sort = Sort.Unknown;
        switch (expr)
        {
            case HandLiteral literal:
                sort = literal.Written;
                break;
            case HandUse use:
                Require((sort = Scope.Find(scope, use.Name)) != Sort.Unknown, "undeclared");
                break;
            case HandBinary(var left, var right):
                Require((sort = Visit(left, scope)) == Visit(right, scope), "operands");
                break;
            case HandCall call:
                foreach (var argument in call.Arguments)
                {
                    sort = Visit(argument, scope);
                }

                break;
        }

        return sorts[expr] = sort;
    }

    private void Require(bool holds, string error)
    {
        if (!holds)
        {
            Errors.Add(error);
        }
    }
}
