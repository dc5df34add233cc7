using System.Collections.Immutable;

namespace AttributeGrammars.Tests.Editors.Modules;

// A language with imports, evaluated on demand. Its checks know nothing of repairs, and only some of its nodes have a location.
[Grammar(Incremental = true, Evaluation = Evaluation.OnDemand, Print = true), Production]
public sealed partial record Folder(IReadOnlyList<SourceFile> Files)
{
    private void Semantics(Rules r) => r.DefineEach(Files, file => file.Folder, _ => this);
}

[Production]
public sealed partial record SourceFile(string Name, Module Module)
{
    [Inherited(Copy = true)] public partial Folder? Folder { get; }
}

[Grammar(Skip = @"(\s|//[^\r\n]*|/\*([^*]|\*+[^*/])*\*+/)+"), Production("{Statements !}")]
public sealed partial record Module(IReadOnlyList<Statement> Statements)
{
    [Collected] public partial IReadOnlyList<EditorDiagnostic> Problems { get; }

    [Synthesized] public partial ImmutableDictionary<string, Let> Exports { get; }

    public static LanguageServer<Module> Server() => LanguageServer.For(text => Open(text, folder: null))
        .Diagnostics(module => module.Problems)
        .Definition((Use use) => use.Declaration)
        .Definition((Imported imported) => imported.Declaration)
        .Hover((Expr expr) => expr.Value is { } value ? $"= {value}" : null)
        .Completion((Use use) => use.Scope.Keys)
        .Completion((Imported imported) => imported.Exports?.Keys)
        .Symbol((Let let) => let.Name, OutlineKind.EnumMember);

    public static LanguageServer<Module> ServerOfFolder() => Server()
        .Files("*.mod", (path, module) => new SourceFile(Path.GetFileNameWithoutExtension(path), module), files => new Folder(files));

    private void Semantics(Rules r)
    {
        r.Chain(Statements, each => each.Scope, () => ImmutableDictionary<string, Let>.Empty, each => each.After);
        r.Define(Exports, () => Statements.Count == 0 ? ImmutableDictionary<string, Let>.Empty : Statements[Statements.Count - 1].After);
    }
}

[Nonterminal]
public abstract partial record Statement
{
    [Inherited(Copy = true)] public partial ImmutableDictionary<string, Let> Scope { get; }

    [Synthesized] public partial ImmutableDictionary<string, Let> After { get; }

    private void Defaults(Rules r) => r.Define(After, () => Scope);
}

[Production("'let' Name '=' Bound ';'")]
public sealed partial record Let([Token(Expr.Word)] string Name, Expr Bound) : Statement
{
    private void Semantics(Rules r) => r.Define(After, () => Scope.SetItem(Name, this));
}

[Production("'print' Printed ';'")]
public sealed partial record Print(Expr Printed) : Statement;

[Production("'{' < {! Body} > ! '}'")]
public sealed partial record Block(IReadOnlyList<Statement> Body) : Statement
{
    private void Semantics(Rules r) => r.Chain(Body, each => each.Scope, () => Scope, each => each.After);
}

[Nonterminal]
public abstract partial record Expr
{
    public const string Word = @"\p{L}+";

    [Location] public partial SourceSpan Span { get; }

    [Synthesized] public partial int? Value { get; }
}

[Production("Left '+' Right", Precedence = 1)]
public sealed partial record Add(Expr Left, Expr Right) : Expr
{
    private void Semantics(Rules r) => r.Define(Value, () => Left.Value + Right.Value);
}

[Production("Digits")]
public sealed partial record Number([Token("[0-9]+")] int Digits) : Expr
{
    private void Semantics(Rules r) => r.Define(Value, () => Digits);
}

[Production("Quoted")]
public sealed partial record Text([Token("\"[^\"]*\"")] string Quoted) : Expr
{
    private void Semantics(Rules r) => r.Define(Value, () => null);
}

[Production("Name")]
public sealed partial record Use([Token(Expr.Word)] string Name) : Expr
{
    [Inherited(Copy = true)] public partial ImmutableDictionary<string, Let> Scope { get; }

    public Let? Declaration => Scope.GetValueOrDefault(Name);

    private void Semantics(Rules r)
    {
        r.Define(Value, () => Declaration?.Bound.Value);
        r.Contribute((Module m) => m.Problems, () => new EditorDiagnostic(Span, $"{Name} is unknown"), when: () => Declaration is null);
    }
}

[Production("File '.' Name")]
public sealed partial record Imported([Token(Expr.Word)] string File, [Token(Expr.Word)] string Name) : Expr
{
    [Location(nameof(Name))] public partial SourceSpan NameSpan { get; }

    [Inherited(Copy = true)] public partial Folder? Folder { get; }

    [Synthesized] public partial ImmutableDictionary<string, Let>? Exports { get; }

    public Let? Declaration => Exports?.GetValueOrDefault(Name);

    private void Semantics(Rules r)
    {
        r.Define(Exports, () => Folder?.Files.FirstOrDefault(file => file.Name == File)?.Module.Exports);
        r.Define(Value, () => (Declaration?.Bound as Number)?.Digits);
        r.Contribute((Module m) => m.Problems, () => new EditorDiagnostic(NameSpan, $"{File} has no {Name}"), when: () => Declaration is null);
    }
}
