namespace Tiny;

/// <summary>The language server. Syntax errors, colours, folding, keywords and formatting come from the grammar alone.</summary>
public static class Editor
{
    public static LanguageServer<Script> Server() => LanguageServer.For(Script.Open)
        .Diagnostics(script => script.Problems.Select(problem => new EditorDiagnostic(problem.Node.Span, problem.Message)))
        .Definition((Use use) => use.Variable?.Definition)
        .Hover((Definition definition) => Describe(definition.Name, definition.Type))
        .Hover((Use use) => Describe(use.Name, use.Type))
        .Hover((Expr expr) => expr.Type?.Name)
        .Completion((Use use) => use.Scope.Visible.Keys)
        .Symbol((Declaration declaration) => declaration.Defined.Name, OutlineKind.Variable);

    private static string? Describe(string name, Type? type) => type is null ? null : $"var {name}: {type}";
}
