using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using AttributeGrammars.Generator.Reading.Results;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Binding;

/// <summary>A compilation without our own output, and the answers about it that many readings need.</summary>
internal sealed class Semantics
{
    private readonly ConcurrentDictionary<SyntaxTree, SemanticModel> models = new();
    private readonly ConcurrentDictionary<Type, object> shared = new();
    private readonly ConcurrentDictionary<SyntaxTree, Diagnostic[]> declarationErrors = new();
    private readonly Lazy<ILookup<ISymbol?, INamedTypeSymbol>> below;
    private readonly ExternAliases aliases;
    private readonly ConcurrentDictionary<ITypeSymbol, string> ids = new(SymbolEqualityComparer.Default);
    private readonly Lazy<List<INamedTypeSymbol>> types;
    private readonly Lazy<HashSet<string>> attributeNames;
    private readonly Lazy<HashSet<ISymbol>> extensible;

    public Semantics(CSharpCompilation compilation, IEnumerable<TypeDeclarationSyntax> declarations)
    {
        Compilation = compilation;
        types = new(() =>
        [
            .. declarations.Select(Declared).OfType<INamedTypeSymbol>()
                .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default).OrderBy(Id, StringComparer.Ordinal),
        ]);
        attributeNames = new(() =>
        [
            .. Types.Where(IsNode).SelectMany(type => type.GetMembers()).Where(Library.IsAttribute).Select(member => member.Name),
            .. Imports.Types.SelectMany(type => type.Attributes).Select(attribute => attribute.Name),
        ]);
        extensible = new(() => TiedTypes.With(this, "Extensible", importsHaveIt: true));
        below = new(() => Types
            .SelectMany(type => type.BaseType.Lineage().Concat(type.AllInterfaces).Select(above => (Type: type, Above: above)))
            .ToLookup(pair => pair.Above.OriginalDefinition, pair => pair.Type, SymbolEqualityComparer.Default));
        aliases = new(compilation);
        Helpers = new(this);
    }

    public CSharpCompilation Compilation { get; }

    public Helpers Helpers { get; }

    public Imports Imports => field ??= Imports.Of(Compilation);

    /// <summary>The project's classes, structs and interfaces.</summary>
    public IReadOnlyList<INamedTypeSymbol> Types => types.Value;

    /// <summary>The directives that <see cref="Code"/> relies on.</summary>
    public IEnumerable<Import> ExternDirectives => aliases.Directives;

    public bool HasUnsafeAccessors => Compilation.ObjectType.ContainingAssembly
        .GetTypeByMetadataName("System.Runtime.CompilerServices.UnsafeAccessorAttribute") is not null;

    public HashSet<string> AttributeNames => attributeNames.Value;

    /// <summary>The model that all readings share. It doesn't know which values may be null.</summary>
    public SemanticModel Model(SyntaxTree tree) => models.GetOrAdd(tree, key => NewModel(key, knowsNulls: false));

    /// <summary>A model keeps all that it has bound, so code that is read just once gets one of its own.</summary>
    /// <param name="knowsNulls">Whether it runs nullable analysis, which doubles the cost of binding.</param>
    public SemanticModel NewModel(SyntaxTree tree, bool knowsNulls)
    {
        try
        {
            return knowsNulls ? Compilation.GetSemanticModel(tree) : WithoutNullableAnalysis(tree);
        }
        catch (Exception exception) when (exception is MissingMemberException or TypeLoadException)
        {
            return Compilation.GetSemanticModel(tree);
        }
    }

    public INamedTypeSymbol? Declared(TypeDeclarationSyntax declaration) => Model(declaration.SyntaxTree).GetDeclaredSymbol(declaration);

    public bool WarnsOfNulls(SyntaxNode at) => Model(at.SyntaxTree).GetNullableContext(at.SpanStart).WarningsEnabled();

    public bool IsLocal(ISymbol symbol) => symbol.ContainingAssembly.Is(Compilation.Assembly);

    /// <summary>Whether the type is a node of this project, or of a contract. Any other of another assembly is a plain value.</summary>
    public bool IsNode(ITypeSymbol? type) => type.IsNode() && (IsLocal(type!) || Imports.Find(type) is not null);

    /// <summary>Whether one of the project's node types belongs to an extensible grammar.</summary>
    public bool IsExtensible(INamedTypeSymbol type) => extensible.Value.Contains(type);

    /// <summary>Whether other assemblies may derive from it.</summary>
    public bool IsOpen(INamedTypeSymbol type) => !type.IsSealed && type.IsPublic() && IsExtensible(type);

    /// <summary>Whether the type is a production from which no node type derives, so that its rules serve it alone.</summary>
    public bool IsFinal(INamedTypeSymbol type) => type.Has(Library.Production) && !TypesBelow(type).Any(IsNode) && !IsOpen(type);

    /// <summary>Whether generated code in types below this one may use its members.</summary>
    public bool HasHeirs(INamedTypeSymbol type) => type.IsAbstract || (type.Has(Library.Production) && !IsFinal(type));

    public bool IsAttribute(ISymbol member) => IsNode(member.ContainingType) && member.IsAttribute();

    public string Id(ITypeSymbol type) => ids.GetOrAdd(type.OriginalDefinition, TypeNames.Id);

    /// <summary>The type in generated code.</summary>
    public string Code(ITypeSymbol type) => aliases.Spell(type, TypeNames.CodeFormat);

    /// <summary>The same without annotations and tuple names.</summary>
    public string Key(ITypeSymbol type) => aliases.Spell(type, TypeNames.KeyFormat);

    /// <summary>The project's types that derive from this one, or implement it.</summary>
    public IEnumerable<INamedTypeSymbol> TypesBelow(ITypeSymbol type) => type.IsSealed ? [] : below.Value[type.OriginalDefinition];

    /// <summary>What the compiler finds wrong in a declaration, outside its bodies, while no generator has run.</summary>
    public IEnumerable<Diagnostic> ErrorsIn(SyntaxNode declaration) => declarationErrors
        .GetOrAdd(declaration.SyntaxTree, tree => [.. Model(tree).GetDeclarationDiagnostics().Where(DeclarationErrors.IsLasting)])
        .Where(error => declaration.Span.Contains(error.Location.SourceSpan));

    /// <summary>The compilation's one instance of a type, in which a later stage keeps its own answers.</summary>
    public T Shared<T>(Func<Semantics, T> create)
        where T : class =>
        (T)(shared.TryGetValue(typeof(T), out var known) ? known : shared.GetOrAdd(typeof(T), create(this)));

    /// <summary>The option is experimental. It stands apart so that a compiler which has dropped it fails in this call alone.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private SemanticModel WithoutNullableAnalysis(SyntaxTree tree) =>
#pragma warning disable RSEXPERIMENTAL001
        Compilation.GetSemanticModel(tree, SemanticModelOptions.DisableNullableAnalysis);
#pragma warning restore RSEXPERIMENTAL001
}
