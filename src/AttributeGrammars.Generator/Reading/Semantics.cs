using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using AttributeGrammars.Generator.Reading.Reads;
using AttributeGrammars.Generator.Reading.Types;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading;

/// <summary>A compilation without our own output, and the answers about it that many readings need.</summary>
internal sealed class Semantics
{
    private readonly ConcurrentDictionary<SyntaxTree, SemanticModel> models = new();
    private readonly ConcurrentDictionary<INamedTypeSymbol, MemberTable> members = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ITypeSymbol, string> ids = new(SymbolEqualityComparer.Default);
    private readonly Lazy<List<INamedTypeSymbol>> types;
    private readonly Lazy<HashSet<string>> attributeNames;

    public Semantics(CSharpCompilation compilation, IEnumerable<TypeDeclarationSyntax> declarations)
    {
        Compilation = compilation;
        types = new(() => [.. declarations.Select(Declared).OfType<INamedTypeSymbol>().Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default).OrderBy(Id, StringComparer.Ordinal)]);
        attributeNames = new(() => [.. Types.Where(IsNode).SelectMany(type => type.GetMembers()).Where(Library.IsAttribute).Select(member => member.Name)]);
        Helpers = new(this);
    }

    public CSharpCompilation Compilation { get; }

    public Helpers Helpers { get; }

    /// <summary>The project's classes, structs and interfaces.</summary>
    public IReadOnlyList<INamedTypeSymbol> Types => types.Value;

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

    public bool IsLocal(ISymbol symbol) => symbol.ContainingAssembly.Is(Compilation.Assembly);

    /// <summary>Whether the type is a node of this project. Those of other assemblies are plain values.</summary>
    public bool IsNode(ITypeSymbol? type) => type is not null && IsLocal(type) && type.IsNode();

    public bool IsAttribute(ISymbol member) => IsNode(member.ContainingType) && member.IsAttribute();

    public string Id(ITypeSymbol type) => ids.GetOrAdd(type.OriginalDefinition, TypeNames.Id);

    public MemberTable Members(INamedTypeSymbol type) => members.GetOrAdd(type.OriginalDefinition, key => new MemberReader(this, key).Read());

    /// <summary>The option is experimental. It stands apart so that a compiler which has dropped it fails in this call alone.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private SemanticModel WithoutNullableAnalysis(SyntaxTree tree) =>
#pragma warning disable RSEXPERIMENTAL001
        Compilation.GetSemanticModel(tree, SemanticModelOptions.DisableNullableAnalysis);
#pragma warning restore RSEXPERIMENTAL001
}
