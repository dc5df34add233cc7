using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Caching;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Members;

/// <summary>
/// The fields of a type and of its bases, and which of them each property gives. A field goes by the symbol that its user wrote,
/// called its backing: the field, the property or event that it backs, or the parameter that it captures.
/// </summary>
internal sealed class FieldTable
{
    private readonly Semantics semantics;
    private readonly INamedTypeSymbol type;
    private readonly List<NodeField> fields = [];
    private readonly List<(ISymbol Name, ISymbol Backing)> names = [];

    public FieldTable(Semantics semantics, INamedTypeSymbol type)
    {
        (this.semantics, this.type) = (semantics, type);
        var imported = ImportedMembers.Of(semantics, Levels.FirstOrDefault(level => !semantics.IsLocal(level)));
        fields.AddRange(imported.SelectMany(member => member.Stores).Select(store => store.Field).OfType<NodeField>());
        var members = Levels.Where(semantics.IsLocal).Reverse().SelectMany(level => level.GetMembers());

        // A method that is still being typed looks like a field of type void.
        fields.AddRange(members.Select(FieldOf).OfType<NodeField>().Where(field => field.Type.SpecialType != SpecialType.System_Void));
        names.AddRange(Levels.SelectMany(Symbols.Holders).Select(name => (name, BackingOf(name))));
    }

    /// <summary>Those declared in the project or listed in a contract, the bases' first.</summary>
    public IReadOnlyList<NodeField> All => fields;

    /// <summary>The fields and properties that code can name, the type's own first, each with its backing.</summary>
    public IReadOnlyList<(ISymbol Name, ISymbol Backing)> Names => names;

    /// <summary>The type, then its bases with their type arguments.</summary>
    public IEnumerable<INamedTypeSymbol> Levels
    {
        get
        {
            for (var level = type; level is { SpecialType: not SpecialType.System_Object }; level = level.BaseType)
            {
                yield return level;
            }
        }
    }

    public static bool HasPlainGetter(IPropertySymbol property) =>
        IsAutomatic(property, SyntaxKind.GetAccessorDeclaration) || Returned(property)?.ToString() == "field";

    /// <summary>True also if it has none.</summary>
    public static bool HasPlainSetter(IPropertySymbol property) => property.SetMethod is not { } setter
        || IsAutomatic(property, setter.IsInitOnly ? SyntaxKind.InitAccessorDeclaration : SyntaxKind.SetAccessorDeclaration);

    /// <summary>Null unless a read of the backing is a read of one field and no more.</summary>
    public NodeField? Find(ISymbol backing) =>
        backing is IPropertySymbol property && semantics.IsLocal(property) && !HasPlainGetter(property)
            ? null
            : fields.Find(field => field.Backing.Is(backing));

    /// <summary>The field that a parameter of a primary constructor gets once generated code names it.</summary>
    public NodeField Captured(IParameterSymbol parameter)
    {
        var owner = Levels.First(level => level.OriginalDefinition.Is(parameter.ContainingType));
        var declared = owner.InstanceConstructors.First(Symbols.IsPrimary).Parameters[parameter.Ordinal];
        var isStable = !ParameterUses.MayBeWritten(parameter) && !Writes.IsMutableStruct(declared.Type);
        return new(parameter, declared.Type, owner, $"<{parameter.Name}>P", isStable);
    }

    /// <summary>
    /// What a read of the member comes to in a node of this type, through overrides and through getters that only return another
    /// member. It stops at a getter with code of its own, and at one that is <see cref="IsOpen"/>.
    /// </summary>
    /// <param name="isVirtualCall">False for <c>base.X</c>.</param>
    public ISymbol BackingOf(ISymbol member, bool isVirtualCall = true)
    {
        HashSet<ISymbol> seen = new(SymbolEqualityComparer.Default);
        for (member = Definition(member); member is IPropertySymbol named;)
        {
            var property = isVirtualCall ? NearestOverride(named) : named;
            if ((isVirtualCall && IsOpen(property)) || !seen.Add(property) || Forwarded(property) is not var (next, isOfBase))
            {
                return property;
            }

            (member, isVirtualCall) = (Definition(next), !isOfBase);
        }

        return member;
    }

    /// <summary>Whether a type below this one overrides the property, so that only a production can tell what it gives.</summary>
    public bool IsOpen(ISymbol backing) =>
        backing is IPropertySymbol { GetMethod: { } getter } && !type.IsSealed && Helpers.IsVirtual(getter)
        && semantics.Helpers.OverridesOf(getter).Any(other => other.Type.IsBelow(type));

    public IPropertySymbol NearestOverride(IPropertySymbol property)
    {
        if (property is { IsVirtual: false, IsAbstract: false, IsOverride: false })
        {
            return property;
        }

        var namesakes = type.MembersInLineage(property.Name).OfType<IPropertySymbol>();
        return namesakes.FirstOrDefault(candidate => Root(candidate).Is(Root(property))) ?? property;
    }

    private static IPropertySymbol Root(IPropertySymbol property) =>
        property.OverriddenProperty is { } overridden ? Root(overridden) : property.OriginalDefinition;

    private static ISymbol Definition(ISymbol member) =>
        ((member.OriginalDefinition as IPropertySymbol)?.PartialDefinitionPart ?? member).OriginalDefinition;

    private static bool IsAutomatic(IPropertySymbol property, SyntaxKind accessor) =>
        property is { IsAbstract: false, IsExtern: false } and not { IsPartialDefinition: true, PartialImplementationPart: null }
        && Symbols.Implementation(property) switch
        {
            ParameterSyntax => true,
            PropertyDeclarationSyntax { AccessorList: { } list } =>
                list.Accessors.Any(declared => declared.IsKind(accessor) && declared is { Body: null, ExpressionBody: null }),
            _ => false,
        };

    /// <summary>The expression that is all of a getter.</summary>
    private static ExpressionSyntax? Returned(IPropertySymbol property)
    {
        var declaration = Symbols.Implementation(property) as PropertyDeclarationSyntax;
        var getter = declaration?.AccessorList?.Accessors.FirstOrDefault(accessor => accessor.IsKind(SyntaxKind.GetAccessorDeclaration));
        var value = (declaration?.ExpressionBody ?? getter?.ExpressionBody)?.Expression
            ?? (getter?.Body?.Statements is [ReturnStatementSyntax only] ? only.Expression : null);
        return value is null ? null : Expressions.Bare(value);
    }

    private (ISymbol Member, bool IsOfBase)? Forwarded(IPropertySymbol property)
    {
        var value = semantics.IsLocal(property) ? Returned(property) : null;
        if (value is BinaryExpressionSyntax { Right: ThrowExpressionSyntax } guarded && semantics.CanBeChild(property.Type))
        {
            value = guarded.Left;
        }

        if (value is not (IdentifierNameSyntax or MemberAccessExpressionSyntax { Expression: InstanceExpressionSyntax }))
        {
            return null;
        }

        var member = semantics.Model(value.SyntaxTree).GetSymbolInfo(value).Symbol;
        if (member is not (IFieldSymbol or IPropertySymbol or IParameterSymbol) || member.IsStatic || member.IsAttribute())
        {
            return null;
        }

        var conversion = semantics.Compilation.ClassifyConversion(Symbols.TypeOf(member), property.Type);
        return conversion is { IsIdentity: true } or { IsImplicit: true, IsReference: true } or { IsBoxing: true }
            ? (member, value is MemberAccessExpressionSyntax { Expression: BaseExpressionSyntax })
            : null;
    }

    private NodeField? FieldOf(ISymbol member) => member switch
    {
        { IsStatic: true } => null,
        IFieldSymbol { IsImplicitlyDeclared: true, AssociatedSymbol: null } captured => captured.ContainingType.OriginalDefinition
            .InstanceConstructors.SelectMany(constructor => Symbols.IsPrimary(constructor) ? constructor.Parameters : [])
            .Where(parameter => captured.Name == $"<{parameter.Name}>P").Select(Captured).FirstOrDefault(),
        IFieldSymbol field =>
            new(Definition(field.AssociatedSymbol ?? field), field.Type, field.ContainingType, field.MetadataName, field.IsReadOnly),
        IEventSymbol @event when HasField(@event) =>
            new(@event.OriginalDefinition, @event.Type, @event.ContainingType, @event.Name, IsStable: false),
        _ => null,
    };

    private static bool HasField(IEventSymbol @event) =>
        @event is { IsAbstract: false, IsExtern: false }
        && Symbols.Syntax(@event) is VariableDeclaratorSyntax
        && @event.AddMethod?.IsPartialDefinition != true;
}

/// <param name="Owner">The type that declares it, with its type arguments.</param>
/// <param name="IsStable">Whether nothing can change it once the node is built.</param>
internal sealed record NodeField(ISymbol Backing, ITypeSymbol Type, INamedTypeSymbol Owner, string MetadataName, bool IsStable)
{
    /// <summary>Whether only a constructor can set it: not even an object initializer, or <c>with</c>.</summary>
    public bool IsFixed => IsStable && Backing is not IPropertySymbol { SetMethod: not null };
}
