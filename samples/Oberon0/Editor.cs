namespace Oberon0;

/// <summary>The language server. Syntax errors, colours, folding, keywords and formatting come from the grammar alone.</summary>
public static class Editor
{
    public static LanguageServer<Module> Server() => LanguageServer.For(Module.Open)
        .Diagnostics(module => module.Errors.Select(error => new EditorDiagnostic(error.Span, error.Message)))
        .Definition((Use use) => use.Scope.DefinitionOf(use.Name))
        .Definition((FieldName field) => FieldsAround(field)?.DefinitionOf(field.Name))
        .Definition((Ending end) => Tree.Parent(end) is ProcedureDeclaration procedure ? procedure.Defined : Tree.Parent(end))
        .Hover((Use use) => Describe(use.Name, use.Symbol))
        .Hover((Definition definition) => Describe(definition.Name, definition.Symbol))
        .Hover((Expr expr) => expr.Type?.ToString())
        .Completion((Use use) => use.Scope.VisibleNames)
        .Completion((FieldName field) => FieldsAround(field)?.VisibleNames)
        .Completion((Ending end) => [end.Heading])
        .Symbol((Module module) => module.Name, OutlineKind.Module)
        .Symbol((ProcedureDeclaration procedure) => procedure.Defined.Name, OutlineKind.Function)
        .Symbol((ConstantDeclaration constant) => constant.Defined.Name, OutlineKind.Constant)
        .Symbol((TypeDeclaration type) => type.Defined.Name, OutlineKind.Struct)
        .Symbol((Definition name) => Tree.Parent(name) is VariableGroup ? name.Name : null, OutlineKind.Variable)
        .Symbol((Definition name) => Tree.Parent(name) is FieldGroup ? name.Name : null, OutlineKind.Field);

    private static Scope? FieldsAround(FieldName field) => (((Selection)Tree.Parent(field)!).Record.Type as RecordType)?.Fields;

    private static string? Describe(string name, Symbol? symbol) => symbol switch
    {
        Constant constant when constant.Type == Type.Boolean => $"CONST {name}: BOOLEAN",
        Constant constant => $"CONST {name} = {constant.Value}",
        Variable variable => $"VAR {name}: {variable.Type}",
        TypeName type => $"TYPE {name} = {type.Type}",
        Procedure procedure => $"PROCEDURE {name}({string.Join(", ", procedure.Parameters.Select(Describe))})",
        _ => null,
    };

    private static string Describe(Expectation parameter) => $"{(parameter.Variable ? "VAR " : "")}{parameter.Type}";
}
